cmake_minimum_required(VERSION 3.22)
project(
  curlscape
  VERSION 1.0.0
  DESCRIPTION "See, tune and export procedural noise, with exact gradients"
  LANGUAGES C CXX)

option(CURLSCAPE_APP "Build the viewer and the command line, beside the library"
       ${PROJECT_IS_TOP_LEVEL})
option(CURLSCAPE_TESTS "Build the tests and benchmarks" OFF)
option(CURLSCAPE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

include(GNUInstallDirs)
include(cmake/modules.cmake)
include(third_party/library.cmake)

curlscape_module(noise PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
curlscape_module(terrain PUBLIC curlscape::noise PRIVATE hwy::hwy)
curlscape_module(flow PUBLIC curlscape::terrain PRIVATE hwy::hwy)

if(CURLSCAPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
