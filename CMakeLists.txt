cmake_minimum_required(VERSION 3.22)
project(
  curlscape
  VERSION 1.0.0
  DESCRIPTION "See, tune and export procedural noise, with exact gradients"
  LANGUAGES C CXX)

option(CURLSCAPE_APP "Build the viewer and the command line, beside the library"
       ${PROJECT_IS_TOP_LEVEL})
option(CURLSCAPE_ELEVATION "Build the readers of elevation files, which the app always has" OFF)
option(CURLSCAPE_C_API "Build the shared library of the C interface" OFF)
option(CURLSCAPE_TESTS "Build the tests and benchmarks" OFF)
option(CURLSCAPE_UNITY "Compile source files in batches" ON)
option(CURLSCAPE_SANITIZE "Build with ASan and UBSan" OFF)
option(CURLSCAPE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF) # The scan would also turn batching off.

include(GNUInstallDirs)
if(PROJECT_IS_TOP_LEVEL AND WIN32 AND CURLSCAPE_APP)
  set(CMAKE_INSTALL_BINDIR .)
  set(CMAKE_INSTALL_DOCDIR .)
endif()
include(third_party/library.cmake)
include(cmake/modules.cmake)

curlscape_module(noise PUBLIC glm::glm PRIVATE hwy::hwy TBB::tbb)
curlscape_module(terrain PUBLIC curlscape::noise PRIVATE hwy::hwy)
curlscape_module(flow PUBLIC curlscape::terrain PRIVATE hwy::hwy)
curlscape_module(sphere PUBLIC curlscape::flow PRIVATE hwy::hwy)
curlscape_module(io PRIVATE fmt::fmt "$<$<PLATFORM_ID:Windows>:shell32;ole32;uuid>")
# The macros of windows.h clash with ordinary names.
set_source_files_properties(src/curlscape/io/os/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
curlscape_module(scene PUBLIC curlscape::sphere curlscape::io
                 PRIVATE fmt::fmt tomlplusplus::tomlplusplus PNG::PNG)
curlscape_optimise_less(curlscape_scene)
file(GLOB presets CONFIGURE_DEPENDS assets/presets/*)
curlscape_embed(curlscape_scene presetFiles ${presets})
curlscape_module(water PUBLIC curlscape::scene PRIVATE hwy::hwy)
curlscape_module(scatter PUBLIC curlscape::water PRIVATE hwy::hwy)

if(CURLSCAPE_APP OR CURLSCAPE_ELEVATION OR CURLSCAPE_C_API)
  include(third_party/elevation.cmake)
  curlscape_module(elevation PUBLIC curlscape::scene
                   PRIVATE fmt::fmt PNG::PNG JPEG::JPEG TIFF::TIFF OpenEXR::OpenEXR
                           nlohmann_json::nlohmann_json "${CURLSCAPE_MINIZIP_LIBRARY}" ZLIB::ZLIB)
  target_include_directories(curlscape_elevation SYSTEM PRIVATE "${CURLSCAPE_MINIZIP_DIR}")
endif()

if(CURLSCAPE_C_API OR (CURLSCAPE_TESTS AND CURLSCAPE_APP))
  curlscape_module(c_api PUBLIC curlscape::scatter curlscape::elevation
                   PRIVATE hwy::hwy fmt::fmt tomlplusplus::tomlplusplus)
  target_compile_definitions(curlscape_c_api PRIVATE CURLSCAPE_BUILDS_C_API
                                                     "CURLSCAPE_VERSION=\"${PROJECT_VERSION}\"")
endif()
if(CURLSCAPE_C_API)
  include(cmake/c_api.cmake)
endif()

if(CURLSCAPE_APP)
  include(third_party/app.cmake)
  curlscape_module(heightmap_codecs PUBLIC curlscape::elevation PRIVATE curlscape_animation)
  target_include_directories(curlscape_heightmap_codecs SYSTEM PRIVATE "${CURLSCAPE_STB_DIR}")
  curlscape_module(pipeline PUBLIC curlscape::scatter Threads::Threads
                   PRIVATE hwy::hwy fmt::fmt curlscape_codecs)
  curlscape_module(export PUBLIC curlscape::pipeline
                   PRIVATE fmt::fmt PNG::PNG TIFF::TIFF OpenEXR::OpenEXR
                           nlohmann_json::nlohmann_json meshoptimizer::meshoptimizer curlscape_codecs
                           curlscape_animation ZLIB::ZLIB)
  curlscape_module(render PUBLIC curlscape::pipeline curlscape_glad
                   PRIVATE fmt::fmt curlscape_egl glfw)
  target_compile_definitions(curlscape_render PUBLIC GLFW_INCLUDE_NONE)
  curlscape_module(record PUBLIC curlscape::render curlscape::export PRIVATE fmt::fmt)
  curlscape_module(viewer PUBLIC curlscape::record curlscape::elevation
                   PRIVATE fmt::fmt curlscape_imgui curlscape_codecs glfw)
  target_compile_definitions(curlscape_viewer PRIVATE GLM_ENABLE_EXPERIMENTAL)
  curlscape_module(cli PUBLIC curlscape::viewer
                   PRIVATE curlscape::heightmap_codecs fmt::fmt CLI11::CLI11)
  target_compile_definitions(curlscape_cli PRIVATE "CURLSCAPE_VERSION=\"${PROJECT_VERSION}\"")
  curlscape_optimise_less(curlscape_record)
  curlscape_optimise_less(curlscape_viewer)
  curlscape_optimise_less(curlscape_cli)

  file(GLOB shaders CONFIGURE_DEPENDS shaders/*)
  curlscape_embed(curlscape_render shaderFiles ${shaders})
  file(GLOB shader_pieces CONFIGURE_DEPENDS assets/shader/*)
  curlscape_embed(curlscape_export shaderPieces ${shader_pieces})
  curlscape_embed(curlscape_export blenderScripts "${PROJECT_SOURCE_DIR}/assets/blender/import_scatter.py")
  curlscape_embed(curlscape_viewer fontFiles ${curlscape_fonts})
  file(GLOB thumbnails CONFIGURE_DEPENDS assets/thumbnails/*)
  curlscape_embed(curlscape_viewer thumbnailFiles ${thumbnails})

  add_executable(curlscape src/main.cpp)
  target_link_libraries(curlscape PRIVATE curlscape::cli)
  curlscape_compile_options(curlscape)
  if(WIN32)
    include(cmake/windows.cmake)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
endif()

if(CURLSCAPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
