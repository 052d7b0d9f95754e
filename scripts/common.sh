# shellcheck shell=bash
# What the scripts share. They source it from the root of the repository.

fail() {
  echo "$0: $*" >&2
  exit 1
}

step() {
  printf '\n== %s (%s s)\n' "$*" "$SECONDS"
}

require() {
  command -v "$1" >/dev/null || fail "$1 was not found. $2"
}

require_toolchains() {
  require_java
  require_rust
}

require_java() {
  local javac="${JAVA_HOME:+$JAVA_HOME/bin/}javac" major
  require "$javac" "Install a JDK, 17 or later, and put it on the PATH or in JAVA_HOME."
  major=$("$javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  ((${major:-0} >= 17)) || fail "Building needs JDK 17 or later. Point JAVA_HOME at one."
  require mvn "Install Maven 3.8 or later and put it on the PATH."
}

require_rust() {
  # Where rustup puts Cargo; a shell opened before it was installed does not look there.
  PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  require cargo "Install Rust with rustup (https://rustup.rs)."
  # On Windows, Rust finds Visual Studio's linker or brings its own.
  [[ $(cargo -vV) == *-windows-* ]] || require cc "Rust needs a C linker. Install gcc or clang."
}

smartfl_version() {
  sed -n 's|^  <version>\(.*\)</version>.*|\1|p' pom.xml
}

# Runs Maven for artifacts that leave the checkout. Their POMs name the clone's origin, less any password in it.
package() {
  local origin libc=()
  origin=$(git remote get-url origin 2>/dev/null | sed 's|://[^/]*@|://|') || origin=$PWD
  [[ $origin != /* ]] || origin="file://$origin"
  [[ $(cargo -vV 2>/dev/null) != *-musl* ]] || libc=(-Dnative.os=linux-musl)
  # An earlier release may have left other platforms' libraries, of older code.
  rm -rf driver/target/classes/dev/smartfl/internal/driver/native
  mvn -B -q -Ppackaged -Dmaven.test.skip "-Dsmartfl.origin=$origin" ${libc[@]+"${libc[@]}"} "$@"
}

# Puts the linters on the PATH, installing those that are missing.
install_linters() {
  require python3 "Install Python 3.10 or later."
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
  local venv="$PWD/target/linters"
  if ! cmp -s scripts/linters.txt "$venv/installed.txt"; then
    python3 -m venv --clear "$venv" || fail "Install Python's venv module (python3-venv on Debian)."
    "$venv/bin/pip" install -q --disable-pip-version-check -r scripts/linters.txt
    cp scripts/linters.txt "$venv/installed.txt"
  fi
  PATH="$venv/bin:$PATH"
}

# Installs the linters of JavaScript, and what the report's and the servers' tests and the extension import.
install_node_tools() {
  install_node_packages page
  install_node_packages server
  install_node_packages editors/vscode
}

install_node_packages() {
  require npm "Install Node.js 20.19 or later, which comes with npm."
  # Without its dot, npm would list this file as a package.
  local installed=$1/node_modules/.installed.json
  if ! cmp -s "$1/package-lock.json" "$installed"; then
    (cd "$1" && npm ci --loglevel error --no-audit --no-fund --ignore-scripts)
    cp "$1/package-lock.json" "$installed"
  fi
}

# Runs one of the page's JavaScript tools, so that all of the project's JavaScript gets the same versions.
javascript_tool() {
  "page/node_modules/.bin/$1" "${@:2}"
}

install_neovim() {
  local folder
  if ! "${NEOVIM:-nvim}" --clean --headless "+if has('nvim-0.11') | quit | else | cquit | endif" >/dev/null 2>&1; then
    folder=$(from_conda_forge nvim=0.12.2 --with-dependencies) ||
      fail "The language server's tests need Neovim 0.11 or later. Put it on the PATH, or install micromamba."
    export NEOVIM=$folder/bin/nvim
  fi
}

install_chromium() {
  if [[ -n ${CHROMIUM:-} ]] || command -v chromium >/dev/null || command -v chromium-browser >/dev/null; then
    return
  fi
  if ((EUID != 0)) || ! command -v apt-get >/dev/null; then
    fail "The report's tests need Chromium. Install it, or set CHROMIUM to the path of Chromium or Chrome."
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core >/dev/null
}

# Gives the tests two Gradle distributions and more JDKs. They need one Gradle; without the rest, some are skipped.
install_gradle_and_jdks() {
  local version variable folder
  for version in 7 8 11 21; do
    variable=JAVA${version}_HOME
    if [[ -z ${!variable:-} ]] && folder=$(from_conda_forge "openjdk=$version"); then
      [[ ! -d $folder/lib/jvm ]] || folder=$folder/lib/jvm
      export "$variable=$folder"
    fi
  done
  if ! command -v gradle >/dev/null && folder=$(from_conda_forge gradle=9.3.1); then
    PATH="$folder/bin:$PATH"
  fi
  require gradle "Install Gradle 8 or later and put it on the PATH, or install micromamba."
  if [[ -z ${GRADLE8_HOME:-} ]] && folder=$(from_conda_forge gradle=8.11.1); then
    export GRADLE8_HOME=$folder
  fi
}

# Prints the folder of a package, installing it first if need be. It comes alone unless --with-dependencies follows.
from_conda_forge() {
  local folder="$PWD/target/conda/${1/=/-}" alone=--no-deps
  [[ ${2:-} != --with-dependencies ]] || alone=""
  if [[ ! -f $folder/installed ]]; then
    rm -rf "$folder"
    if ! micromamba create -q -y -p "$folder" -c conda-forge --override-channels ${alone:+"$alone"} "$1" >&2; then
      echo "$0: The tests go without $1, which micromamba would install." >&2
      return 1
    fi
    touch "$folder/installed"
  fi
  echo "$folder"
}

# Lists the files that end in .$1, or that have no extension and whose first line names the interpreter $2.
files_in() {
  local file
  git ls-files --cached --others --exclude-standard | while IFS= read -r file; do
    [[ -f $file ]] || continue
    if [[ $file == *."$1" ]] || [[ ${file##*/} != *.* && $(head -n 1 "$file") == '#!'*"$2"* ]]; then
      echo "$file"
    fi
  done
}
