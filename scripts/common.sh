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
  # Where rustup puts Cargo; a shell opened before it was installed does not look there.
  PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
  local javac="${JAVA_HOME:+$JAVA_HOME/bin/}javac" major
  require "$javac" "Install a JDK, 17 or later, and put it on the PATH or in JAVA_HOME."
  major=$("$javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  ((${major:-0} >= 17)) || fail "Building needs JDK 17 or later. Point JAVA_HOME at one."
  require mvn "Install Maven 3.8 or later and put it on the PATH."
  require cargo "Install Rust with rustup (https://rustup.rs)."
  require cc "Rust needs a C linker. Install gcc or clang."
}

smartfl_version() {
  sed -n 's|^  <version>\(.*\)</version>.*|\1|p' pom.xml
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
