include(CMakeFindDependencyMacro)

# The libraries are static, so a program links what they use.
find_dependency(Threads)
foreach(package glm hwy TBB fmt tomlplusplus)
  find_dependency(${package} CONFIG)
endforeach()
find_dependency(PNG)

include("${CMAKE_CURRENT_LIST_DIR}/curlscape-targets.cmake")

# Only a program that asks for the readers of elevation files needs their libraries.
if("elevation" IN_LIST curlscape_FIND_COMPONENTS)
  foreach(package JPEG TIFF ZLIB)
    find_dependency(${package})
  endforeach()
  foreach(package OpenEXR nlohmann_json)
    find_dependency(${package} CONFIG)
  endforeach()
  include("${CMAKE_CURRENT_LIST_DIR}/curlscape-elevation-targets.cmake")
endif()
