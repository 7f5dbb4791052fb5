cmake_minimum_required(VERSION 3.22)
project(survey LANGUAGES C CXX)

find_package(curlscape 1.0 REQUIRED COMPONENTS elevation)
add_executable(survey ../../../docs/example/survey.cpp)
target_link_libraries(survey PRIVATE curlscape::elevation)
