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

# Where rustup puts Cargo; a shell opened before it was installed does not look there.
PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

require_java() {
  fail_if_missing "$(missing_for_java)"
}

require_rust() {
  fail_if_missing "$(missing_for_rust)"
}

require_toolchains() {
  fail_if_missing "$(missing_for_java && missing_for_rust)"
}

require_toolchains_and_linters() {
  fail_if_missing "$(missing_for_java && missing_for_rust && missing_for_linters)"
}

# Takes a list with one item on each line, so that the user learns of everything at once.
fail_if_missing() {
  [[ -z $1 ]] || fail $'Install the following, and run this again.\n'"$1"
}

missing_for_java() {
  local major
  major=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p') || true
  ((${major:-0} >= 17)) || echo "- JDK 17 or later, on the PATH or in JAVA_HOME"
  command -v mvn >/dev/null || echo "- Maven 3.8 or later, on the PATH"
}

missing_for_rust() {
  cargo --version >/dev/null 2>&1 || echo "- Rust, with rustup (https://rustup.rs)"
  # On Windows, Rust finds Visual Studio's linker or brings its own.
  [[ $OSTYPE =~ msys|cygwin ]] || command -v cc >/dev/null || echo "- gcc or clang, with which Rust links"
}

missing_for_linters() {
  python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null ||
    echo "- Python 3.10 or later, with its venv module (python3-venv on Debian)"
  { command -v npm && node -e 'process.exit(+(process.versions.node.localeCompare("20.19", "en", { numeric: true }) < 0))'; } \
    >/dev/null 2>&1 || echo "- Node.js 20.19 or later, with npm"
  command -v git >/dev/null || echo "- Git"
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
  cargo fmt --version >/dev/null 2>&1 || rustup component add rustfmt
  cargo clippy --version >/dev/null 2>&1 || rustup component add clippy
  local venv="$PWD/target/linters"
  if ! cmp -s scripts/linters.txt "$venv/installed.txt"; then
    python3 -m venv --clear "$venv"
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

# Fails if there is no Neovim 0.11 or later, and none can be installed.
install_neovim() {
  local folder
  if ! "${NEOVIM:-nvim}" --clean --headless "+if has('nvim-0.11') | quit | else | cquit | endif" >/dev/null 2>&1; then
    folder=$(from_conda_forge nvim=0.12.2 --with-dependencies) || return
    export NEOVIM=$folder/bin/nvim
  fi
}

# Fails if there is no Chromium, and none can be installed. Only root can install it, from Debian's packages.
install_chromium() {
  if [[ -n ${CHROMIUM:-} ]] || command -v chromium >/dev/null || command -v chromium-browser >/dev/null; then
    return
  fi
  ((EUID == 0)) && command -v apt-get >/dev/null && apt-get update -qq &&
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core >/dev/null
}

TESTED_JDKS=(7 8 11 21 25)

# Puts Gradle on the PATH, and exports GRADLE8_HOME, JAVA8_HOME and the like, for each one that can be had.
install_gradle_and_jdks() {
  local version variable folder
  for version in "${TESTED_JDKS[@]}"; do
    variable=JAVA${version}_HOME
    if [[ -z ${!variable:-} ]] && folder=$(installed_jdk "$version" || from_conda_forge "openjdk=$version"); then
      [[ ! -d $folder/lib/jvm ]] || folder=$folder/lib/jvm
      export "$variable=$folder"
    fi
  done
  if ! has_gradle && folder=$(from_conda_forge gradle=9.3.1); then
    PATH="$folder/bin:$PATH"
  fi
  if [[ -z ${GRADLE8_HOME:-} ]] && folder=$(from_conda_forge gradle=8.11.1); then
    export GRADLE8_HOME=$folder
  fi
}

# Debian's own Gradle is too old for the plugin.
has_gradle() {
  [[ $(gradle --version 2>/dev/null) =~ Gradle\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 8))
}

# Prints the home of a JDK of that version, if JAVA_HOME or the system has one.
installed_jdk() {
  local home
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/*; do
    if [[ -x $home/bin/javac ]] && grep -Eqs "^JAVA_VERSION=\"(1\\.)?$1[.\"]" "$home/release"; then
      echo "$home"
      return
    fi
  done
  return 1
}

# Prints the folder of a package, installing it first if need be. It comes alone unless --with-dependencies follows.
# Fails if the package is not installed yet and there is no micromamba.
from_conda_forge() {
  local folder="$PWD/target/conda/${1/=/-}" alone=--no-deps
  [[ ${2:-} != --with-dependencies ]] || alone=""
  if [[ ! -f $folder/installed ]]; then
    command -v micromamba >/dev/null || return 1
    rm -rf "$folder"
    if ! micromamba create -q -y -p "$folder" -c conda-forge --override-channels ${alone:+"$alone"} "$1" >&2; then
      echo "$0: micromamba could not install $1." >&2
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
