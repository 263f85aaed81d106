# Shared by tools/example, tools/test and .ci/run, which source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Without these, configuring the tests would fetch a library or leave tests out.
test_packages=(doctest-dev nlohmann-json3-dev python3)

# Installs those of the given Debian packages that are missing, and says which.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian; assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${Status}' "$package" 2>/dev/null) == *"ok installed"* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get update && apt-get install ${missing[*]}" >&2
      exit 2
    fi
    as_root=(sudo)
  fi
  echo "Installing with apt-get: ${missing[*]}" >&2
  (
    flock 3 # Two stages of CI may install at once.
    local install=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends
      -o Dpkg::Options::=--force-unsafe-io "${missing[@]}")
    if ! "${install[@]}" 3<&-; then # The index may be absent or stale.
      "${as_root[@]}" apt-get update -qq || true
      "${install[@]}" 3<&-
    fi
  ) 3<"$root/tools/setup.sh" </dev/null >&2
}

# Installs what any build with the compiler $1 needs, and the packages that follow.
install_toolchain() {
  local compiler=$1 packages=(cmake ninja-build libboost-dev)
  shift
  if ! command -v "$compiler" >/dev/null; then
    case $compiler in
      g++ | g++-*) packages+=("$compiler") ;;
      clang++ | clang++-*) packages+=("${compiler/++/}") ;;
      c++) packages+=(g++) ;;
      *) echo "There is no compiler $compiler." >&2 && exit 2 ;;
    esac
  fi
  install_packages "${packages[@]}" "$@"
}

# Makes the folder $1 an environment with the conda-forge packages that follow.
install_from_conda() {
  local folder=$1
  shift
  if ! command -v micromamba >/dev/null; then
    echo "This needs micromamba, to install from conda-forge: $*" >&2
    exit 2
  fi
  [[ -d $folder/conda-meta ]] || micromamba create -q -y -p "$folder" -c conda-forge --override-channels "$@" >&2
}
