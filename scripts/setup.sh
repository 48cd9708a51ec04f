# shellcheck shell=bash
# Sourced by run, test, fuzz and benchmark: installs what the machine lacks, then builds gowe into build/library.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
library="$root/build/library"
export R_LIBS="$library${R_LIBS:+:$R_LIBS}"

say() { echo "gowe: $*" >&2; }

is_jdk_17() {
  local version
  version=$("$1/bin/javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ]
}

# Exports JAVA_HOME, which Maven and R both follow.
find_jdk() {
  local home from_path
  from_path=$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java\.home = //p' || true)
  for home in "${JAVA_HOME:-}" "$from_path" /usr/lib/jvm/*; do
    if [ -n "$home" ] && is_jdk_17 "$home"; then
      export JAVA_HOME="$home"
      return 0
    fi
  done
  return 1
}

# Prints the needs that are not met. A need is "command=package" or the name of an R package.
unmet() {
  local need r_packages=()
  for need in "$@"; do
    if [[ $need != *=* ]]; then
      r_packages+=("$need")
    elif ! command -v "${need%=*}" > /dev/null; then
      echo "$need"
    fi
  done
  if command -v Rscript > /dev/null; then
    Rscript -e 'writeLines(Filter(function(name) !nzchar(system.file(package = name)), commandArgs(TRUE)))' "${r_packages[@]}"
  else
    printf '%s\n' "${r_packages[@]}"
  fi
}

apt_install() {
  local need packages=() as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo > /dev/null || { say "missing: ${*%=*}. Run this once as root to install them."; exit 1; }
    as_root=(sudo "${as_root[@]}")
  fi
  say "updating the list of system packages"
  "${as_root[@]}" apt-get update -qq >&2
  for need in "$@"; do
    case $need in
      JDK-17) if apt-cache show openjdk-17-jdk-headless 2> /dev/null | grep -q .; then
          packages+=(openjdk-17-jdk-headless)
        else
          packages+=(default-jdk-headless)
        fi ;;
      *=*) packages+=("${need#*=}") ;;
      *) packages+=("r-cran-$(echo "$need" | tr '[:upper:]' '[:lower:]')") ;;
    esac
  done
  say "installing with apt-get: ${packages[*]}"
  mkdir -p "$root/build"
  if ! "${as_root[@]}" apt-get install -y --no-install-recommends "${packages[@]}" > "$root/build/apt.log" 2>&1; then
    tail -n 20 "$root/build/apt.log" >&2
    exit 1
  fi
}

# Meets the basic needs and those given.
require_tools() {
  local need missing=()
  find_jdk || missing+=(JDK-17)
  for need in $(unmet Rscript=r-base-dev cc=build-essential make=make mvn=maven rJava survival fitdistrplus goftest \
    numDeriv "$@"); do
    missing+=("$need")
  done
  if [ ${#missing[@]} -eq 0 ]; then
    return 0
  fi
  if ! command -v apt-get > /dev/null; then
    say "these are missing (commands, and R packages for install.packages()): ${missing[*]%=*}"
    say "install them and run this again. Only on Debian and Ubuntu does this script install them itself."
    exit 1
  fi
  apt_install "${missing[@]}"
  find_jdk || { say "JDK 17 or later is needed; install it and point JAVA_HOME to it"; exit 1; }
}

# Sets `python` to an interpreter that has mpmath.
require_mpmath() {
  for python in python3 /usr/bin/python3; do
    if "$python" -c 'import mpmath' 2> /dev/null; then return 0; fi
  done
  command -v apt-get > /dev/null || { say "missing: the Python package mpmath. Install it and run this again."; exit 1; }
  apt_install mpmath=python3-mpmath gmpy2=python3-gmpy2
}

install_gowe() {
  local installed="$library/gowe/DESCRIPTION"
  [ -f "$root/r-package/inst/java/gowe.jar" ] || say "building the jar; Maven fetches its plugins and Apache Commons"
  "$root/scripts/build-jar" >&2
  if [ ! -f "$installed" ] || [ -n "$(find -L "$root/r-package" -type f -newer "$installed")" ]; then
    say "installing the R package into $library"
    mkdir -p "$library"
    if ! R CMD INSTALL --preclean --clean --library="$library" "$root/r-package" > "$root/build/install.log" 2>&1; then
      cat "$root/build/install.log" >&2
      exit 1
    fi
  fi
}
