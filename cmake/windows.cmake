# The icon, version and manifest of curlscape.exe.

enable_language(RC)
set(resources "${PROJECT_SOURCE_DIR}/assets/windows")
configure_file("${resources}/curlscape.rc.in" curlscape.rc @ONLY)
target_sources(curlscape PRIVATE "${PROJECT_BINARY_DIR}/curlscape.rc")
set_source_files_properties(
  "${PROJECT_BINARY_DIR}/curlscape.rc"
  PROPERTIES OBJECT_DEPENDS "${resources}/curlscape.ico;${resources}/curlscape.manifest")

# The kernels keep their blocks on the stack, so it is as large as on Linux.
if(MSVC)
  target_link_options(curlscape PRIVATE /STACK:8388608 /MANIFEST:NO)
else()
  target_link_options(curlscape PRIVATE LINKER:--stack,8388608)
endif()

# The linker would write its import library over that of curlscape.dll.
set_target_properties(curlscape PROPERTIES ARCHIVE_OUTPUT_NAME curlscape-program)
