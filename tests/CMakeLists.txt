# Most tests drive Linux's tools. Other systems and toolchains get those of the mathematics.
if(CMAKE_CROSSCOMPILING OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(CURLSCAPE_PORTABLE_TESTS_ONLY ON)
endif()
include(${PROJECT_SOURCE_DIR}/third_party/tests.cmake)
if(CURLSCAPE_PORTABLE_TESTS_ONLY)
  add_subdirectory(portable)
  return()
endif()

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
curlscape_batch_sources(test_support)
curlscape_optimise_less(test_support)
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC "CURLSCAPE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                           "CURLSCAPE_FAILED_PICTURES=\"${PROJECT_BINARY_DIR}/failed-pictures\"")
target_link_libraries(test_support PUBLIC curlscape::flow GTest::gtest GTest::gtest_main rapidcheck)

# One program for each folder of tests.
function(curlscape_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  curlscape_batch_sources(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE test_support ${ARGN})
  curlscape_optimise_less(${name}_tests)
  add_test(NAME ${name} COMMAND ${name}_tests --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

curlscape_tests(noise)
curlscape_tests(terrain curlscape::scene)
curlscape_tests(flow curlscape::scene)
curlscape_tests(sphere curlscape::sphere)
curlscape_tests(io curlscape::io)
curlscape_tests(scene curlscape::scene)
curlscape_tests(scatter curlscape::scatter)
curlscape_tests(elevation curlscape::heightmap_codecs)
curlscape_tests(c_api curlscape::c_api)
curlscape_tests(pipeline curlscape::pipeline)
curlscape_tests(render curlscape::render curlscape::export)
curlscape_tests(viewer curlscape::viewer)
curlscape_tests(cli nlohmann_json::nlohmann_json OpenEXR::OpenEXR)
curlscape_tests(window curlscape::scene X11::X11)
# Xlib's macros clash with GoogleTest's names and ours.
set_source_files_properties(window/drop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

set(CURLSCAPE_GLTF_VALIDATOR "${PROJECT_SOURCE_DIR}/build/node_modules/gltf-validator"
    CACHE PATH "The npm package gltf-validator, which scripts/test installs")
foreach(target cli_tests window_tests)
  add_dependencies(${target} curlscape)
  target_compile_definitions(${target} PRIVATE "CURLSCAPE_PROGRAM=\"$<TARGET_FILE:curlscape>\""
                             "CURLSCAPE_GLTF_VALIDATOR=\"${CURLSCAPE_GLTF_VALIDATOR}\"")
endforeach()

if(CURLSCAPE_SANITIZE)
  target_sources(curlscape PRIVATE keep_libraries.cpp)
endif()

# The modules that hand work between threads, and their tests, are compiled again under TSan.
if(NOT CURLSCAPE_SANITIZE)
  get_target_property(pipeline_sources curlscape_pipeline SOURCES)
  get_target_property(c_api_sources curlscape_c_api SOURCES)
  add_executable(race_tests EXCLUDE_FROM_ALL pipeline/hand_over_test.cpp ${pipeline_sources})
  add_executable(c_api_race_tests EXCLUDE_FROM_ALL c_api/threads_test.cpp ${c_api_sources}
                                                   ../src/curlscape/scene/terrain.cpp)
  # The scene library has TerrainBuilder too, and the first copy is the one that is used.
  target_link_options(c_api_race_tests PRIVATE LINKER:--allow-multiple-definition)
  target_link_libraries(race_tests PRIVATE curlscape_codecs)
  target_link_libraries(c_api_race_tests PRIVATE curlscape::elevation tomlplusplus::tomlplusplus)
  target_compile_definitions(c_api_race_tests PRIVATE "CURLSCAPE_VERSION=\"${PROJECT_VERSION}\"")
  foreach(target race_tests c_api_race_tests)
    curlscape_batch_sources(${target})
    target_compile_options(${target} PRIVATE -O1 -g1 -fsanitize=thread)
    target_link_options(${target} PRIVATE -fsanitize=thread)
    target_compile_definitions(${target} PRIVATE ${curlscape_simd_definitions})
    target_link_libraries(${target} PRIVATE test_support curlscape::scatter hwy::hwy fmt::fmt)
  endforeach()
endif()

# scripts/fuzz links these with libFuzzer. Here they are only kept compiling.
file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/*.cpp)
add_library(fuzz_sources OBJECT ${fuzzers})
target_link_libraries(fuzz_sources PRIVATE curlscape::heightmap_codecs)
curlscape_optimise_less(fuzz_sources)

add_test(NAME package COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/check" "${PROJECT_BINARY_DIR}")
add_test(NAME bindings COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/bindings/check" "$<TARGET_FILE:curlscape>")
set_tests_properties(bindings PROPERTIES TIMEOUT 3600)
set_tests_properties(window cli PROPERTIES COST 100) # The longest start first.

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
add_executable(benchmarks ${benchmarks})
curlscape_batch_sources(benchmarks)
target_include_directories(benchmarks PRIVATE .)
target_link_libraries(benchmarks PRIVATE curlscape::export benchmark::benchmark fmt::fmt)
target_include_directories(benchmarks SYSTEM PRIVATE ${CURLSCAPE_STB_DIR})
if(TARGET FastNoise2::FastNoise)
  target_link_libraries(benchmarks PRIVATE FastNoise2::FastNoise)
  target_compile_definitions(benchmarks PRIVATE CURLSCAPE_HAS_FASTNOISE2)
endif()

add_executable(timed_points bindings/timed_points.cpp)
target_link_libraries(timed_points PRIVATE curlscape::scene)

# Times the real window by its pixels.
file(GLOB waits CONFIGURE_DEPENDS waits/*.cpp)
add_executable(wait_benchmarks ${waits})
target_link_libraries(wait_benchmarks PRIVATE test_support fmt::fmt X11::X11 X11::Xtst)
target_include_directories(wait_benchmarks SYSTEM PRIVATE ${CURLSCAPE_STB_DIR})
target_compile_definitions(wait_benchmarks PRIVATE "CURLSCAPE_PROGRAM=\"$<TARGET_FILE:curlscape>\"")
add_dependencies(wait_benchmarks curlscape)
