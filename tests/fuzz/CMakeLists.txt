# One libFuzzer program for each reader. scripts/fuzz builds and runs them.
cmake_minimum_required(VERSION 3.22)
project(curlscape_fuzz LANGUAGES CXX)

add_compile_options(-O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_compile_definitions(HWY_COMPILE_ONLY_SCALAR)
find_package(ZLIB REQUIRED)
set(CURLSCAPE_ELEVATION ON CACHE BOOL "" FORCE)
add_subdirectory(../.. curlscape)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE curlscape::elevation ZLIB::ZLIB)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()
