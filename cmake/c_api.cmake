# The C interface, as the one shared library that the bindings load.

add_library(curlscape_shared SHARED $<TARGET_OBJECTS:curlscape_c_api>)
add_library(curlscape::c ALIAS curlscape_shared)
target_link_libraries(curlscape_shared PRIVATE curlscape::c_api)
target_include_directories(curlscape_shared INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>"
                                                      "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
set_target_properties(curlscape_shared PROPERTIES OUTPUT_NAME curlscape EXPORT_NAME c SOVERSION 1
                                                  VERSION ${PROJECT_VERSION} LINKER_LANGUAGE CXX)

if(WIN32)
  set_target_properties(curlscape_shared PROPERTIES PREFIX "")
  target_link_options(curlscape_shared PRIVATE $<$<BOOL:${MINGW}>:-static>)
elseif(APPLE)
  target_link_options(curlscape_shared PRIVATE "LINKER:-exported_symbol,_curlscape[A-Z]*")
else()
  # Its threads outlive every call, so it must never be unloaded.
  set(symbols "${PROJECT_SOURCE_DIR}/src/curlscape/c_api/exports.map")
  target_link_options(curlscape_shared PRIVATE
                      "LINKER:--version-script=${symbols},--no-undefined,-z,nodelete")
  set_target_properties(curlscape_shared PROPERTIES LINK_DEPENDS "${symbols}")
endif()

install(TARGETS curlscape_shared EXPORT curlscape-c-config RUNTIME COMPONENT c LIBRARY COMPONENT c
        ARCHIVE COMPONENT c)
install(FILES src/curlscape/curlscape.h DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/curlscape" COMPONENT c)
install(EXPORT curlscape-c-config NAMESPACE curlscape:: COMPONENT c
        DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/curlscape-c")

# A wheel cannot hold the links that lead to a numbered name.
if(SKBUILD)
  install(PROGRAMS "$<TARGET_FILE:curlscape_shared>" DESTINATION curlscape COMPONENT python
          RENAME "$<TARGET_FILE_PREFIX:curlscape_shared>curlscape${CMAKE_SHARED_LIBRARY_SUFFIX}")
  if(IS_DIRECTORY "${CURLSCAPE_LICENCES}")
    install(DIRECTORY "${CURLSCAPE_LICENCES}/" DESTINATION curlscape/licences COMPONENT python)
  endif()
endif()
