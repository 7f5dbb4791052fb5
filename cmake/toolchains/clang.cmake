# Clang with libc++, which is what macOS has. scripts/platforms uses it.
set(CMAKE_C_COMPILER clang-16)
set(CMAKE_CXX_COMPILER clang++-16)
set(CMAKE_CXX_FLAGS_INIT -stdlib=libc++)

# Mesa registers the code that it compiles in GCC's way, which LLVM's unwinder complains of. So
# GCC's must come first.
set(CMAKE_EXE_LINKER_FLAGS_INIT -lgcc_s)
