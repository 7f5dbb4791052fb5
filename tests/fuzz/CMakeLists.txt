# One libFuzzer program for each reader. scripts/fuzz builds and runs them.
cmake_minimum_required(VERSION 3.22)
project(curlscape_fuzz LANGUAGES CXX)

add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(HWY_COMPILE_ONLY_SCALAR)
find_package(ZLIB REQUIRED)
set(CURLSCAPE_ELEVATION ON CACHE BOOL "" FORCE)
add_subdirectory(../.. curlscape)

find_path(STB_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
file(GLOB codecs ../../src/curlscape/heightmap_codecs/*.cpp)
add_library(codecs STATIC ${codecs})
target_include_directories(codecs SYSTEM PRIVATE "${STB_DIR}")
target_link_libraries(codecs PUBLIC curlscape::elevation webp)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE codecs ZLIB::ZLIB)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()
