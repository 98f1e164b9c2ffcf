# shellcheck shell=bash
# Shared by the scripts beside it: installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}
oldest_node=20

has() { command -v "$1" >/dev/null; }

heading() { printf '\n==> %s (at %d:%02d)\n' "$1" $((SECONDS / 60)) $((SECONDS % 60)) >&2; }

fail() {
  printf '%s: %s\n' "$0" "$1" >&2
  exit "${2:-1}"
}

# Prints the comment at the top of the calling script.
usage() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"; }

# Installs the Debian packages that are missing. Each argument is PACKAGE or COMMAND:PACKAGE; the
# second form accepts the command from any source. Without apt, it names the missing commands and
# leaves it to CMake to name the missing libraries.
need() {
  local item missing=()
  for item in "$@"; do
    if [[ $item == *:* ]]; then
      has "${item%:*}" || missing+=("${item#*:}")
    elif has apt-get && [[ $(dpkg-query -Wf '${db:Status-Status}' "$item" 2>&1) != installed ]]; then
      missing+=("$item")
    fi
  done
  ((${#missing[@]})) || return 0
  has apt-get || fail "please install ${missing[*]}, then run this again. See docs/start/install.md."

  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [[ $(id -u) != 0 ]]; then
    has sudo || fail "there is no sudo. Ask an administrator to run: apt-get install ${missing[*]}"
    as_root=(sudo "${as_root[@]}")
  fi
  heading "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 || echo "Some package lists are stale; going on." >&2
  "${as_root[@]}" apt-get install -qq -o DPkg::Lock::Timeout=300 --no-install-recommends \
    "${missing[@]}" >&2
}

need_compiler() {
  need c++:g++ cmake:cmake make:make ninja:ninja-build \
    nlohmann-json3-dev libcli11-dev libfmt-dev zlib1g-dev liblzma-dev
}

# Runs a command unless it has already succeeded for these contents of the file SOURCE.
once_for() {
  local source=$1 stamp=$2
  shift 2
  cmp -s "$source" "$stamp" && return
  "$@" >&2
  cp "$source" "$stamp"
}

# A distribution's Node.js can be too old for the tools. A newer one then goes into the checkout.
need_node() {
  need node:nodejs npm:npm
  local own=$root/build-tools/node_modules/node/bin
  if (($(node -p 'parseInt(process.versions.node)') < oldest_node)); then
    [[ -x $own/node ]] || npm install --silent --prefix "$root/build-tools" node@22 >&2
    PATH=$own:$PATH
  fi
  once_for "$root/package-lock.json" "$root/node_modules/.installed" \
    npm ci --prefix "$root" --ignore-scripts --no-audit --no-fund --loglevel=error
}

need_emscripten() {
  need_compiler
  need emcmake:emscripten libstb-dev
  need_node
}

# Installs requirements/NAME.txt into .venv, and puts that first on the PATH.
need_python() {
  need python3:python3
  if [[ ! -x $root/.venv/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || need python3-venv
    python3 -m venv "$root/.venv"
  fi
  PATH=$root/.venv/bin:$PATH
  local list=$root/requirements/$1.txt
  once_for "$list" "$root/.venv/$1.installed" pip install -q --disable-pip-version-check -r "$list"
}

# Ubuntu ships Chromium only as a snap, so there Playwright fetches a browser of its own.
need_chromium() {
  if [[ -n ${CHROMIUM:-} ]] || has chromium; then
    return
  elif grep -qsx ID=ubuntu /etc/os-release; then
    (cd "$root" && npx playwright-core install --with-deps chromium >&2)
    CHROMIUM=$(cd "$root" && node -p 'require("playwright-core").chromium.executablePath()')
    export CHROMIUM
  else
    need chromium:chromium fonts-dejavu-core
  fi
}

need_firefox() {
  [[ -n ${FIREFOX:-} ]] || has firefox || need firefox-esr:firefox-esr
}

# Runs a command with a compiler cache. pip builds the library anew for each way to install the
# package, and so finds the objects that build/ made.
cached() {
  need ccache:ccache
  export CCACHE_DIR=$root/build-tools/ccache CCACHE_BASEDIR=$root
  CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER:-ccache} "$@"
}

# configure FOLDER [OPTION...]. A folder that exists keeps its generator and its other options.
configure() {
  local cmake=(cmake)
  [[ $1 != build-wasm ]] || cmake=(emcmake cmake)
  CMAKE_GENERATOR=Ninja "${cmake[@]}" -S "$root" -B "$root/$1" --log-level=WARNING "${@:2}" >&2
}

# configure_tests FOLDER [OPTION...]. At -O1 the library compiles in half the time. The other suites
# test it as it ships.
configure_tests() {
  need_compiler
  need libgtest-dev
  configure "$1" -DQPRO_BUILD_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O1 \
    -DQPRO_BUILD_COMMAND=OFF "${@:2}"
}

build_command() {
  heading "Building the command"
  configure build
  cmake --build "$root/build" --target qpro >&2
}

# Builds the Python package in build-python/, and installs it into .venv.
build_python() {
  heading "Building the Python package"
  need_compiler
  need_python package
  [[ -f $(python -c 'import sysconfig; print(sysconfig.get_path("include"))')/Python.h ]] ||
    need python3-dev
  CXX=${CXX:-c++} SKBUILD_BUILD_DIR=build-python \
    cached pip install -q --disable-pip-version-check --no-build-isolation "$root" >&2
}

# The WebAssembly module, the npm package's files in dist/, and the site in build/site/.
build_web() {
  heading "Building the WebAssembly module and the site"
  configure build-wasm
  npm run --prefix "$root" --silent build >&2
}

run_ctest() {
  ctest --test-dir "$root/$1" --parallel "$cores" --output-on-failure --no-tests=error
}
