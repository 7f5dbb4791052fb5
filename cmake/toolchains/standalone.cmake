# For a shared library that needs only the system's C library. scripts/bindings uses it.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_SHARED_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc -s")

include("${CMAKE_CURRENT_LIST_DIR}/own_libraries.cmake")
