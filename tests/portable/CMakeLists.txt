# The tests of the mathematics, as one program that needs only GoogleTest.

file(GLOB sources CONFIGURE_DEPENDS ../noise/*.cpp ../terrain/*.cpp ../flow/*.cpp ../sphere/*.cpp)
add_executable(mathematics_tests ${sources} ../support/random.cpp)
curlscape_batch_sources(mathematics_tests)
curlscape_optimise_less(mathematics_tests)
target_include_directories(mathematics_tests PRIVATE . ..)
target_compile_definitions(mathematics_tests PRIVATE "CURLSCAPE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
target_link_libraries(mathematics_tests PRIVATE curlscape::scene GTest::gtest GTest::gtest_main)
add_test(NAME mathematics COMMAND mathematics_tests --gtest_brief=1)

if(TARGET curlscape::c)
  file(GLOB sources CONFIGURE_DEPENDS ../c_api/*.cpp)
  add_executable(c_api_tests ${sources})
  curlscape_batch_sources(c_api_tests)
  curlscape_optimise_less(c_api_tests)
  target_include_directories(c_api_tests PRIVATE ..)
  target_link_libraries(c_api_tests PRIVATE curlscape::c curlscape::scene GTest::gtest GTest::gtest_main)
endif()
