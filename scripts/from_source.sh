# Sourced by scripts/bindings, windows and platforms: builds static libraries for a toolchain, from
# Debian's source packages. Call its functions from the project's root.

library_sources=(zlib libpng1.6 fmtlib highway onetbb)
elevation_sources=(libjpeg-turbo tiff imath openexr)
app_sources=("${elevation_sources[@]}" glfw3 imgui tinygltf meshoptimizer giflib libwebp)

# Prints "ADDRESS SUITE" of the archive that this machine's own system comes from.
system_archive() {
  # shellcheck disable=SC2016
  local query=(apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Identifier: Packages'
    'Component: main' 'Label: Debian')
  [[ $("${query[@]}") ]] || as_root apt-get update -qq >&2
  "${query[@]}" | awk '$2 !~ /-/ && !found++' # Not -updates or -security.
}

# unpack_source NAME leaves the package in build/sources/NAME. The source list is a private one.
unpack_source() {
  local sources=$PWD/build/sources apt=$PWD/build/sources/apt
  [[ ! -d $sources/$1 ]] || return 0
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt" -o "APT::Sandbox::User=$(id -un)")
  if [[ ! -f $apt/updated ]]; then
    mkdir -p "$apt/lists/partial"
    system_archive | sed 's/.*/deb-src & main/' >"$apt/sources.list"
    [[ -s $apt/sources.list ]] || { echo "This needs Debian's archive in apt's sources." >&2 && return 1; }
    apt-get "${options[@]}" update
    touch "$apt/updated"
  fi
  rm -rf "$sources/unpacking" && mkdir "$sources/unpacking"
  (cd "$sources/unpacking" && apt-get "${options[@]}" source --only-source "$1" >/dev/null)
  mv "$sources"/unpacking/*/ "$sources/$1"
}

# options_for LIBRARY TOOLCHAIN
options_for() {
  case $1 in
    libpng1.6) echo -DPNG_SHARED=OFF -DPNG_TESTS=OFF -DPNG_EXECUTABLES=OFF -DPNG_TOOLS=OFF ;;
    fmtlib) echo -DFMT_TEST=OFF -DFMT_DOC=OFF ;;
    highway) echo -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF ;;
    onetbb) echo -DTBB_{TEST,STRICT,ENABLE_IPO}=OFF -DTBBMALLOC_BUILD=OFF \
      -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON ;;
    googletest) echo -DBUILD_GMOCK=OFF ;;
    glfw3) echo -DGLFW_BUILD_{DOCS,EXAMPLES,TESTS,WAYLAND}=OFF ;;
    libjpeg-turbo) echo -DENABLE_SHARED=OFF -DWITH_{SIMD,TURBOJPEG}=OFF ;;
    tiff) echo -Dtiff-{tools,tests,contrib,docs}=OFF \
      -D{cxx,jbig,jpeg,lerc,libdeflate,lzma,webp,zstd}=OFF
      [[ $2 != standalone ]] || echo "-DCMath_LIBRARY=$(cc -print-file-name=libm.so)" ;; # Only our own libraries are searched.
    openexr) echo -DOPENEXR_{BUILD_TOOLS,INSTALL_TOOLS,INSTALL_EXAMPLES}=OFF ;;
    libwebp) echo -DWEBP_BUILD_{ANIM_UTILS,CWEBP,DWEBP,GIF2WEBP,IMG2WEBP,VWEBP,WEBPINFO,WEBPMUX,EXTRAS}=OFF \
      -DWEBP_USE_THREAD=OFF
      # This turns SSE2 off, and Clang cannot return a double without it.
      [[ $2 == clang ]] || echo -DWEBP_ENABLE_SIMD=OFF ;;
  esac
}

# add_headers PREFIX PACKAGE TARGET FOLDER: a header-only library that is installed
# here. Its own CMake files would bring in all of /usr/include.
add_headers() {
  mkdir -p "$1/include" "$1/lib/cmake/$2"
  cp -rp "/usr/include/$4" "$1/include"
  cat >"$1/lib/cmake/$2/$2Config.cmake" <<END
if(NOT TARGET $3)
  add_library($3 INTERFACE IMPORTED)
  target_include_directories($3 INTERFACE "$1/include")
endif()
END
}

# build_libraries TOOLCHAIN NAME... installs them, with their licences, in build/TOOLCHAIN/libraries.
build_libraries() {
  local toolchain=$PWD/cmake/toolchains/$1.cmake work=$PWD/build/$1 name source
  local prefix=$work/libraries
  mkdir -p "$prefix/licences" "$work/logs"
  add_headers "$prefix" glm glm::glm glm
  add_headers "$prefix" tomlplusplus tomlplusplus::tomlplusplus toml++
  add_headers "$prefix" CLI11 CLI11::CLI11 CLI
  add_headers "$prefix" nlohmann_json nlohmann_json::nlohmann_json nlohmann
  cp -p /usr/include/stb/stb_image{,_write}.h "$prefix/include"

  for name in "${@:2}"; do
    [[ ! -f $prefix/licences/$name.txt ]] || continue
    echo "Building $name for $1." >&2
    unpack_source "$name"
    source=$PWD/build/sources/$name
    local project=$source
    [[ ! -d third_party/$name ]] || project=third_party/$name
    if [[ $name == tinygltf ]]; then
      cp "$source/tiny_gltf.h" "$prefix/include"
    else
      # shellcheck disable=SC2046
      { cmake -S "$project" -B "$work/objects/$name" -G Ninja --toolchain "$toolchain" \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O2 -DNDEBUG" \
        -DCMAKE_{INSTALL_PREFIX,PREFIX_PATH}="$prefix" -DCMAKE_INSTALL_LIBDIR:STRING=lib \
        -D{BUILD_SHARED_LIBS,BUILD_TESTING}=OFF -DSOURCE="$source" $(options_for "$name" "$1") &&
        cmake --build "$work/objects/$name" --target install; } >"$work/logs/$name" 2>&1 ||
        { tail -40 "$work/logs/$name" >&2 && return 1; }
    fi
    cp "$source/debian/copyright" "$prefix/licences/$name.txt"
  done
}

# add_licences FOLDER PACKAGE... copies the notices of installed packages, and the texts that
# Debian's notices refer to.
add_licences() {
  local name
  for name in "${@:2}"; do
    cp "/usr/share/doc/$name/copyright" "$1/$name.txt"
  done
  for name in Apache-2.0 CC0-1.0 GPL-3; do
    cp "/usr/share/common-licenses/$name" "$1/$name.txt"
  done
}

# configure_with TOOLCHAIN [CMAKE ARGUMENTS] configures curlscape in build/TOOLCHAIN/curlscape.
configure_with() {
  cmake -S . -B "build/$1/curlscape" -G Ninja --toolchain "$PWD/cmake/toolchains/$1.cmake" \
    -DCMAKE_PREFIX_PATH="$PWD/build/$1/libraries" -DCURLSCAPE_TESTS=ON -DCURLSCAPE_WERROR=ON \
    "${@:2}" >/dev/null
}
