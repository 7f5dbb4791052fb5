# A game that fetches curlscape. FetchContent then calls add_subdirectory.
cmake_minimum_required(VERSION 3.22)
project(game LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(curlscape GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
FetchContent_MakeAvailable(curlscape)

add_executable(ground "${curlscape_SOURCE_DIR}/docs/example/ground.cpp")
target_link_libraries(ground PRIVATE curlscape::scene)
