#!/usr/bin/env bash
# Installs what is missing, builds the Debian packages and prints their paths.
# Usage: tools/package.sh [FOLDER], which is build-packages by default.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

if (($# > 1)) || [[ ${1:-} == -* ]]; then
  echo "Usage: tools/package.sh [FOLDER]" >&2
  exit 2
fi
folder=${1:-$root/build-packages}
mkdir -p "$folder"
install_packages "${build_packages[@]}" "${debian_packages[@]}"

# dpkg-buildpackage writes in the source tree and above it, so it gets a copy.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/plenum"
tar -C "$root" --exclude=./.git --exclude=./.cache --exclude='./build*' -c . |
  tar -C "$scratch/plenum" -x

echo "Building the packages" >&2
quietly env -C "$scratch/plenum" dpkg-buildpackage --build=binary --no-sign --no-pre-clean
for package in "$scratch"/*.deb; do
  cp "$package" "$folder/"
  echo "$folder/${package##*/}"
done
