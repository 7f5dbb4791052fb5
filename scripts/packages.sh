# Sourced by the other scripts: the Debian packages that each job needs, and how to get them.

build_packages=(
  g++ cmake ninja-build pkg-config
  libglm-dev libhwy-dev libtbb-dev libfmt-dev libtomlplusplus-dev libpng-dev
  libglfw3-dev python3-glad libimgui-dev libstb-dev libcli11-dev fonts-inter
  libegl-dev libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri
  libopenexr-dev libtiff-dev libtinygltf-dev nlohmann-json3-dev libjpeg-dev libminizip-dev
  libmeshoptimizer-dev libwebp-dev libgif-dev
)
bench_packages=(libgtest-dev librapidcheck-dev libbenchmark-dev libx11-dev libxtst-dev xvfb time)
test_packages=(
  "${bench_packages[@]}"
  xauth xdotool x11-apps imagemagick assimp-utils admesh parallel locales git file dpkg-dev
  ccache x11-xkb-utils gdal-bin zip ffmpeg glslang-tools spirv-cross
  python3-openvdb python3-numpy blender mono-mcs
)
fuzz_packages=(clang libclang-rt-dev gdal-bin zip imagemagick)
windows_packages=(g++-mingw-w64-x86-64-posix dpkg-dev ccache)
wine_packages=(wine wine64 unzip)
lint_packages=(clang-format clang-tidy glslang-tools)

# A second build, here or in another clone, comes from the cache.
export CCACHE_BASEDIR=${root:-$PWD} CCACHE_NOHASHDIR=1
use_ccache() {
  if command -v ccache >/dev/null; then
    export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache
  fi
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "There is no sudo here. As root, run: $*" >&2
    return 1
  fi
}

install_packages() {
  local package missing=()
  if command -v dpkg-query >/dev/null; then
    for package in "$@"; do
      if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
        missing+=("$package")
      fi
    done
  else
    echo "This is not Debian or Ubuntu. Make sure that you have the equivalents of: $*" >&2
  fi
  if ((${#missing[@]})); then
    echo "Installing: ${missing[*]}" >&2
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
  fi
  use_ccache
}

# Debian 12 has none, so it comes from conda-forge. Call it from the project's root.
install_ruff() {
  PATH=$PATH:$PWD/build/ruff/bin
  if command -v ruff >/dev/null; then
    return
  elif ! command -v micromamba >/dev/null; then
    echo "Install ruff, or else micromamba, which this script then gets it with." >&2
    return 1
  fi
  echo "Installing into build/: ruff" >&2
  micromamba create --quiet --yes --prefix "$PWD/build/ruff" --channel conda-forge ruff >&2
}

# Sets $python to one that can build and test the package. Debian 12 has no scikit-build-core, so
# there it comes from conda-forge, or else from pip's index. Call it from the project's root.
install_python() {
  local home=$PWD/build/python packages=(scikit-build-core numpy pytest mypy)
  python=$home/bin/python
  [[ ! -f $home/installed ]] || return 0
  echo "Installing into build/: Python, matplotlib, ${packages[*]}" >&2
  if apt-cache show python3-scikit-build-core &>/dev/null; then
    install_packages python3-{venv,matplotlib} "${packages[@]/#/python3-}"
    /usr/bin/python3 -m venv --clear --system-site-packages "$home"
  elif command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$home" --channel conda-forge python=3.12 pip \
      matplotlib-base "${packages[@]}" >&2
  else
    install_packages python3-venv
    python3 -m venv --clear "$home"
    "$python" -m pip install --quiet matplotlib "${packages[@]}" >&2
  fi
  touch "$home/installed"
}

# Call it from the project's root.
install_test_tools() {
  install_packages "${build_packages[@]}" "${test_packages[@]}"
  command -v node >/dev/null || install_packages nodejs
  if [[ ! -d build/node_modules/gltf-validator ]]; then
    command -v npm >/dev/null || install_packages npm
    echo "Installing into build/: gltf-validator" >&2
    mkdir -p build
    npm install --prefix build --no-save --no-audit --no-fund gltf-validator@2.0.0-dev.3.10 >&2
  fi
}
