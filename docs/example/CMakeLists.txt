cmake_minimum_required(VERSION 3.22)
project(ground LANGUAGES C CXX)

find_package(curlscape 1.0 REQUIRED)
add_executable(ground ground.cpp)
target_link_libraries(ground PRIVATE curlscape::scene)
