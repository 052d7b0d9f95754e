# shellcheck shell=bash
# The checks of the libraries for Linux. scripts/test-platforms sources it, and sets these.
: "${work:?}" "${libraries:?}" "${version:?}"

# Unpacks Debian's packages for an architecture into a folder, and leaves the machine's own as they are.
unpack_debian() {
  local root=$work/debian-$1 package link
  [[ ! -f $root/unpacked ]] || return 0
  rm -rf "$root"
  mkdir -p "$root"/apt/{lists/partial,cache/archives/partial}
  touch "$root/apt/status"
  local apt=(apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o "Dir::Cache=$root/apt/cache"
    -o "Dir::State::lists=$root/apt/lists" -o "Dir::State::status=$root/apt/status" -o APT::Sandbox::User="$(id -un)")
  "${apt[@]}" update
  (cd "$root/apt" && "${apt[@]}" download "${@:2}")
  for package in "$root"/apt/*.deb; do
    dpkg -x "$package" "$root"
  done
  find "$root" -type l -lname '/*' | while IFS= read -r link; do
    ln -sfn "$root$(readlink "$link")" "$link"
  done
  touch "$root/unpacked"
}

arm64_java() {
  local root=$work/debian-arm64
  local home=$root/usr/lib/jvm/java-17-openjdk-arm64
  local path=$home/lib/server:$home/lib:$root/lib/aarch64-linux-gnu:$root/usr/lib/aarch64-linux-gnu
  qemu-aarch64 -L "$root" -E "LD_LIBRARY_PATH=$path" "$home/bin/java" -XX:TieredStopAtLevel=1 "$@"
}

without_times() {
  python3 -c 'import json, sys; r = json.load(sys.stdin); del r["seconds"]; print(json.dumps(r, indent=1))' <"$1"
}

# Takes a recording and its sources. Every field of the two reports but the times must be the same.
rank_on_both() {
  local model java
  for model in default paper; do
    for java in java arm64_java; do
      "$java" -jar driver/target/smartfl.jar locate --model "$model" --from "$1" --sources "$2" \
        --since none --time-limit 3600 --out "$work/report" >/dev/null
      without_times "$work/report/report.json" >"$work/$java.json"
    done
    grep -q '"status": "ranked"' "$work/java.json" || fail "$1 gave no ranking."
    diff "$work/java.json" "$work/arm64_java.json" || fail "arm64 ranks $1 otherwise under $model."
    echo "$1, $model: the same"
  done
}

# Takes further recordings, as folders that hold a report too.
check_linux() {
  local architecture newest recording
  install_from_debian qemu-aarch64 qemu-user
  unpack_debian arm64 openjdk-17-jre-headless libc6 libstdc++6 libgcc-s1 zlib1g musl
  unpack_debian amd64 musl

  step "No library needs more than glibc 2.17, and those for musl load"
  for architecture in x86_64 aarch64; do
    newest=$(grep -ao 'GLIBC_2\.[0-9]*' "$libraries/linux-$architecture/libsmartfl.so" | sort -V | tail -n 1)
    ((${newest#GLIBC_2.} <= 17)) || fail "The library for $architecture needs $newest."
    compile_c -target "$architecture-linux-musl" -dynamic scripts/platforms/load.c -o "$work/load-$architecture"
  done
  "$work"/debian-amd64/lib/x86_64-linux-musl/libc.so "$work/load-x86_64" "$libraries/linux-musl-x86_64/libsmartfl.so"
  qemu-aarch64 "$work"/debian-arm64/lib/aarch64-linux-musl/libc.so "$work/load-aarch64" \
    "$libraries/linux-musl-aarch64/libsmartfl.so"

  step "arm64 ranks as x86-64 does"
  rank_on_both driver/src/test/stored/format-1 driver/src/test/shop/main
  rm -rf examples/shop/target/smartfl
  (cd examples/shop && ! mvn -B -q "dev.smartfl:smartfl-maven-plugin:$version:locate" >/dev/null 2>&1)
  rank_on_both examples/shop/target/smartfl examples/shop/src/main/java
  for recording in "$@"; do
    rank_on_both "$recording" "$recording"
  done
}
