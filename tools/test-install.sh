#!/usr/bin/env bash
# Installs Plenum into a scratch folder and uses it as a newcomer would. `clone` installs the last
# commit from a git URL, and `debian` unpacks the Debian packages. By default both run.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
# shellcheck source=tests/install/support.sh
source "$root/tests/install/support.sh"
# shellcheck source=tests/install/examples.sh
source "$root/tests/install/examples.sh"
# shellcheck source=tests/install/manuals.sh
source "$root/tests/install/manuals.sh"

# check_installation PREFIX LIBRARY-FOLDER [LINK FLAG]...
check_installation() {
  local prefix=$1 libraries=$2 name PATH=$1/bin:$PATH
  for name in plenum rti1516e fedtime1516e; do
    readelf --dynamic "$libraries/lib$name.so" >dynamic.txt
    expect dynamic.txt "soname: \[lib$name\.so\.[0-9]+\]"
  done
  "$prefix/bin/plenum" demo --json >demo.txt
  expect demo.txt '^\{"ok":true,'
  check_manuals "$prefix"
  check_completion "$prefix"
  check_examples "$@"
}

try_clone() {
  # The checkout may belong to another user, and the serving half of git does not see -c.
  printf '[safe]\ndirectory = "%s"\ndirectory = "%s/.git"\n' "$root" "$root" >gitconfig
  GIT_CONFIG_GLOBAL=$PWD/gitconfig quietly git clone "file://$root" source
  local prefix="$PWD/any prefix"
  quietly meson setup --prefix "$prefix" --buildtype=plain -Db_lto=false -Dtests=disabled \
    source/build source
  quietly meson install -C source/build
  rm -rf source
  check_installation "$prefix" "$(dirname "$(find "$prefix" -name libplenum.so)")"
}

try_debian() {
  DEB_BUILD_OPTIONS='noopt nocheck nostrip noautodbgsym' DEB_CFLAGS_STRIP=-g DEB_CXXFLAGS_STRIP=-g \
    "$root/tools/package.sh" packages >/dev/null
  local package libraries
  for package in packages/*.deb; do
    dpkg-deb -x "$package" unpacked
  done

  unpacked/usr/bin/plenumd --version >version.txt
  expect version.txt "^plenumd $(dpkg-deb --field packages/plenumd_*.deb Version)$"
  dpkg-deb --control packages/plenumd_*.deb control
  expect control/conffiles '^/etc/plenum/plenumd\.conf$'
  expect control/postinst 'plenumd\.service'
  quietly unpacked/usr/bin/plenumd --config unpacked/etc/plenum/plenumd.conf --check

  # Under /usr, pkg-config gives no run path: the loader looks there, as it does not here.
  libraries=$PWD/unpacked/usr/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)
  PKG_CONFIG_SYSROOT_DIR=$PWD/unpacked \
    check_installation "$PWD/unpacked/usr" "$libraries" "-Wl,-rpath,$libraries"
}

(($#)) || set -- clone debian
for way in "$@"; do
  if ! declare -F "try_$way" >/dev/null; then
    echo "There is no way to install named $way: use clone or debian" >&2
    exit 2
  fi
done
install_packages "${build_packages[@]}" "${debian_packages[@]}" "${install_test_packages[@]}"
enter_scratch
for way in "$@"; do
  mkdir "$scratch/$way"
  cd "$scratch/$way"
  "try_$way"
  echo "ok: $way"
done
