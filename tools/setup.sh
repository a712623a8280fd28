# shellcheck shell=bash
# What the scripts share: installing Debian packages, and building. It is sourced, not run.
# Everything here prints to standard error, which leaves standard output to the program being run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # each script uses the lists that it needs
{
  build_packages=(build-essential meson ninja-build pkg-config libedit-dev libinih-dev
    libjansson-dev libre-dev libsofia-sip-ua-dev libsrtp2-dev libssl-dev libxml2-dev)
  lab_packages=(conntrack coturn iproute2 kamailio kamailio-tls-modules nftables python3
    tinyproxy-bin)
  test_packages=(check clang dnsmasq-base iproute2 kamailio kamailio-tls-modules openssl python3
    sip-tester strace tinyproxy-bin tshark)
  test_packages+=("${lab_packages[@]}")
  lint_packages=(clang-format clang-tidy flake8 git mypy shellcheck)
  debian_packages=(debhelper)
  install_test_packages=(cmake git)
}

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. These or their like are needed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ((EUID != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
  fi
  echo "Installing ${missing[*]}" >&2
  # One unreachable source should not stop an installation that does not need it.
  quietly "${as_root[@]}" apt-get update || true
  quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install --yes --no-install-recommends "${missing[@]}"
  # The tests start servers of their own. These packages' would listen on every address.
  for package in coturn kamailio; do
    if [[ " ${missing[*]} " == *" $package "* && -d /run/systemd/system ]]; then
      quietly "${as_root[@]}" systemctl disable --now "$package"
    fi
  done
}

# Shows a command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    printf '%s\n' "$output" >&2
    return 1
  }
}

# configure FOLDER [MESON OPTION]...
configure() {
  local folder=$1
  shift
  if [[ -f $folder/build.ninja ]]; then
    quietly meson setup --reconfigure "$@" "$folder" "$root"
  else
    quietly meson setup "$@" "$folder" "$root"
  fi
}

# build FOLDER [TARGET]...
build() {
  echo "Building in ${1#"$PWD"/}" >&2
  quietly ninja -C "$@"
}
