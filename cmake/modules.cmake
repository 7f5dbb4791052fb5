# How curlscape's own targets are compiled.

if(MSVC)
  set(curlscape_flags /W3 /utf-8 /permissive- /Zc:__cplusplus /bigobj /fp:precise
                      /D_CRT_SECURE_NO_WARNINGS /DNOMINMAX $<$<BOOL:${CURLSCAPE_WERROR}>:/WX>)
else()
  # Fusing multiply-adds at the compiler's whim would make tiles differ along their edges.
  set(curlscape_flags -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                      -ffp-contract=off -fno-math-errno $<$<BOOL:${CURLSCAPE_WERROR}>:-Werror>)
endif()

# Only the targets on which the kernels differ. Scalable vectors are left out too: they have no
# size, so they cannot be members of the kernels' structs.
set(curlscape_simd "HWY_SCALAR|HWY_EMU128|HWY_AVX2|HWY_NEON|HWY_WASM")
if(hwy_VERSION VERSION_GREATER_EQUAL 1.0.5)
  string(APPEND curlscape_simd "|HWY_NEON_WITHOUT_AES") # The baseline of ARM64.
endif()
if(NOT CURLSCAPE_SANITIZE)
  string(APPEND curlscape_simd "|HWY_SSE4|HWY_AVX3|HWY_AVX3_DL")
endif()

set(curlscape_simd_definitions HWY_WANT_AVX3_DL "HWY_DISABLED_TARGETS=(~(${curlscape_simd}))")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  # Every ARM64 has NEON. To choose it at run time, Highway would mark the kernels as needing AES,
  # and GCC could then not inline them into std::array. The second name turns that off.
  list(APPEND curlscape_simd_definitions HWY_COMPILE_ONLY_STATIC TOOLCHAIN_MISS_SYS_AUXV_H)
endif()

if(CURLSCAPE_SANITIZE)
  # -g1 gives line numbers. Each instrumented SIMD target takes minutes to compile, so this build
  # keeps two: the portable one and AVX2.
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  # These checks would force each of a kernel's vectors into memory. ASan still checks its loads
  # and stores.
  set(curlscape_kernel_flags -fno-sanitize-address-use-after-scope
                             -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
endif()

# For code that takes longer to optimise than it will ever run.
function(curlscape_optimise_less target)
  if(CURLSCAPE_SANITIZE)
    target_compile_options(${target} PRIVATE -O0)
  elseif(NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# Parsing headers is most of the work, so files are compiled and linted in batches.
function(curlscape_batch_sources target)
  set_target_properties(
    ${target}
    PROPERTIES UNITY_BUILD ${CURLSCAPE_UNITY}
               UNITY_BUILD_BATCH_SIZE 32
               UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  # A Highway kernel includes itself once for each SIMD target, so it must stand alone.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS "${source}" kernel REGEX "foreach_target" LIMIT_COUNT 1)
    if(kernel)
      set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      set_source_files_properties("${source}" PROPERTIES COMPILE_OPTIONS "${curlscape_kernel_flags}")
    endif()
  endforeach()
endfunction()

function(curlscape_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE ${curlscape_flags})
endfunction()

# The folder src/curlscape/NAME as the library curlscape::NAME.
function(curlscape_module name)
  cmake_parse_arguments(PARSE_ARGV 1 links "" "" "PUBLIC;PRIVATE")
  set(target curlscape_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/curlscape/${name}/*.cpp")
  add_library(${target} STATIC ${sources})
  add_library(curlscape::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>"
                                              "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  target_link_libraries(${target} PUBLIC ${links_PUBLIC} PRIVATE ${links_PRIVATE})
  if("hwy::hwy" IN_LIST links_PRIVATE)
    target_compile_definitions(${target} PRIVATE ${curlscape_simd_definitions})
  endif()
  curlscape_compile_options(${target})
  curlscape_batch_sources(${target})
endfunction()

# Compiles FILES into `target` as `std::span<const EmbeddedFile> curlscape::FUNCTION()`.
function(curlscape_embed target function)
  set(source "${PROJECT_BINARY_DIR}/embedded/${function}.cpp")
  set(script "${PROJECT_SOURCE_DIR}/cmake/embed.cmake")
  add_custom_command(
    OUTPUT "${source}"
    COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DFILES=${ARGN}" "-DOUTPUT=${source}" -P
            "${script}"
    DEPENDS ${ARGN} "${script}"
    VERBATIM)
  target_sources(${target} PRIVATE "${source}")
  set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
