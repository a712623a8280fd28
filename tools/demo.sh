#!/usr/bin/env bash
# Installs what is missing, builds, and runs `plenum demo` with these arguments.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

install_packages "${build_packages[@]}"
[[ -f $root/build/build.ninja ]] || configure "$root/build"
build "$root/build" tools/plenum/plenum tools/plenumd/plenumd
exec "$root/build/tools/plenum/plenum" demo "$@"
