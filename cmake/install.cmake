# What `cmake --install` and CPack deliver.

include(CMakePackageConfigHelpers)

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/curlscape")
foreach(module noise terrain flow sphere io scene water scatter)
  install(TARGETS curlscape_${module} EXPORT curlscape-targets)
  install(DIRECTORY src/curlscape/${module} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/curlscape"
          FILES_MATCHING PATTERN "*.h" PATTERN "*-inl.h" EXCLUDE REGEX "scene/detail" EXCLUDE)
endforeach()
install(EXPORT curlscape-targets NAMESPACE curlscape:: DESTINATION "${config_dir}")
if(TARGET curlscape_elevation)
  install(TARGETS curlscape_elevation EXPORT curlscape-elevation-targets)
  install(FILES src/curlscape/elevation/elevation.h
          DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/curlscape/elevation")
  install(EXPORT curlscape-elevation-targets NAMESPACE curlscape:: DESTINATION "${config_dir}")
endif()
write_basic_package_version_file("${PROJECT_BINARY_DIR}/curlscape-config-version.cmake"
                                 COMPATIBILITY AnyNewerVersion)
install(FILES cmake/curlscape-config.cmake "${PROJECT_BINARY_DIR}/curlscape-config-version.cmake"
        DESTINATION "${config_dir}")
install(FILES LICENSE TYPE DOC RENAME copyright)

if(NOT CURLSCAPE_APP)
  return()
endif()

install(TARGETS curlscape COMPONENT app)
install(FILES README.md LICENSE TYPE DOC COMPONENT app)
install(DIRECTORY docs TYPE DOC COMPONENT app)

# What is compiled into the program on every system. scripts/windows adds what it links as well.
foreach(package fonts-inter libcli11-dev libglm-dev libimgui-dev libstb-dev nlohmann-json3-dev
                python3-glad)
  if(EXISTS /usr/share/doc/${package}/copyright)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION "${CMAKE_INSTALL_DOCDIR}/licences"
            RENAME ${package}.txt COMPONENT app)
  endif()
endforeach()

if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

install(FILES assets/curlscape.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES assets/curlscape.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
install(FILES assets/curlscape.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The curlscape project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A viewer and command line for noise terrain and curl flow, with a C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Drivers are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gdal-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libglm-dev, libhwy-dev, libtbb-dev, libfmt-dev, libtomlplusplus-dev, libpng-dev")
include(CPack)
