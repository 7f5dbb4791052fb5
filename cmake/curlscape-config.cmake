include(CMakeFindDependencyMacro)

# The libraries are static, so a program links what they use.
find_dependency(Threads)
foreach(package glm hwy TBB fmt tomlplusplus)
  find_dependency(${package} CONFIG)
endforeach()
find_dependency(PNG)

include("${CMAKE_CURRENT_LIST_DIR}/curlscape-targets.cmake")
