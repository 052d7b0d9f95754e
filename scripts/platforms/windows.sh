# shellcheck shell=bash
# The checks of Windows, under Wine. scripts/test-platforms sources it, and sets these.
: "${work:?}" "${libraries:?}" "${version:?}"

on_windows() {
  echo "Z:${1//\//\\}"
}

wine() {
  # Wine asks the disk behind Z: for its label, which no container shows.
  /usr/lib/wine/wine64 "$@" </dev/null 2>&1 | iconv -f cp1252 | sed '/^wine: Read access denied for device/d'
}

# Gives Wine a JDK, Maven, Gradle, and this user's Maven repository and certificates.
set_up_wine() {
  local jdk=$work/jdk/Library/lib/jvm maven=$work/apache-maven-3.9.16 gradle
  # Not in the checkout: it links to the root folder, which the formatter would then search.
  export WINEPREFIX=${XDG_CACHE_HOME:-$HOME/.cache}/smartfl-wine
  local drive=$WINEPREFIX/drive_c
  install_from_debian /usr/lib/wine/wine64 wine wine64
  gradle=$(from_conda_forge gradle=9.3.1)/share/gradle-9.3.1
  export WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
  WINEPATH="$(on_windows "$jdk/bin");$(on_windows "$maven/bin");$(on_windows "$gradle/bin")"
  export WINEPATH
  [[ ! -f $WINEPREFIX/ready || ! -d $jdk ]] || return 0

  rm -rf "$WINEPREFIX" "$work/jdk" "$maven"
  mkdir -p "$WINEPREFIX"
  micromamba create -q -y -p "$work/jdk" -c conda-forge --override-channels --platform win-64 --no-deps openjdk=17.0.18
  cp -L "$(dirname "$(readlink -f "$(command -v java)")")/../lib/security/cacerts" "$jdk/lib/security"
  fetch org.apache.maven:apache-maven:3.9.16:tar.gz:bin
  tar -xzf "$work/apache-maven-3.9.16-bin.tar.gz" -C "$work"
  # Wine's shell cannot expand the pattern by which Maven finds its launcher.
  sed -i 's|^for %%i in .*plexus-classworlds.*|set CLASSWORLDS_JAR="%MAVEN_HOME%\\boot\\*"\r|' "$maven/bin/mvn.cmd"
  wine java -version
  compile_c -target x86_64-windows-gnu -shared scripts/platforms/random.c -ladvapi32 \
    -o "$drive/windows/system32/bcryptprimitives.dll"
  ln -s "$HOME/.m2" "$drive/users/$(id -un)/.m2"
  touch "$WINEPREFIX/ready"
}

fetch() {
  mvn -B -q -N org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy "-Dartifact=$1" "-DoutputDirectory=$work"
}

# Takes the driver's test classes to run, or none for the usual ones.
check_windows() {
  local classes=("$@") folder='my café'
  (($# > 0)) || classes=(WindowsIT WindowsBuildsIT GuardsIT EditsIT PatchesIT RunIT LocateIT StoredIT)
  set_up_wine
  compile_c -target x86_64-windows-gnu -municode scripts/platforms/git.c -o "$WINEPREFIX/drive_c/windows/git.exe"
  fetch com.google.code.gson:gson:2.13.2
  rm -rf "${WINEPREFIX:?}/drive_c/$folder"
  mkdir "$WINEPREFIX/drive_c/$folder"
  unset JAVA_HOME

  step "scripts\\install.cmd in a clone of the last commit, with the libraries that were cross-built"
  git clone -q . "$WINEPREFIX/drive_c/$folder/clone"
  MAVEN_OPTS=-XX:TieredStopAtLevel=1 \
    wine cmd /c "C:\\$folder\\clone\\scripts\\install.cmd" "-Dnative.libraries=$(on_windows "$libraries")"

  step "The driver's tests on Windows, with what that installed"
  (cd driver && wine java -XX:TieredStopAtLevel=1 "-Djava.io.tmpdir=C:\\$folder" "-Dplugins.version=$version" \
    "-Dbuilt.jar=C:\\$folder\\clone\\driver\\target\\smartfl.jar" "-Dframeworks.folder=$(on_windows "$PWD/target/frameworks")" \
    -cp "target/test-classes;target/frameworks/junit5/*;target/frameworks/checks/assertj-core.jar;$(on_windows "$work")\\gson-2.13.2.jar" \
    org.junit.platform.console.ConsoleLauncher execute --disable-banner --disable-ansi-colors --details-theme=ascii \
    --fail-if-no-tests "${classes[@]/#/--select-class=dev.smartfl.internal.cli.}")
}
