#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test, or the suites that are named.
# The last line counts the test cases. With --sanitize they run under ASan and UBSan.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

folder=$root/build
options=(-Dtests=enabled)
# A timeout only ends a test that hangs. It must not fail one that shares a slow machine.
patience=2
if [[ ${1:-} == --sanitize ]]; then
  shift
  folder=$root/build-sanitize
  # Reports need only line numbers, and tracking variables doubles the time of this build.
  options+=('-Db_sanitize=address,undefined' -Doptimization=1 -Dc_args=-g1 -Dcpp_args=-g1)
  export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
  # Everything is several times slower, so the seeded simulations make fewer of their runs.
  export PLENUM_RUNS=${PLENUM_RUNS:-50}
  patience=4
fi

install_packages "${build_packages[@]}" "${test_packages[@]}"
configure "$folder" "${options[@]}"
build "$folder"

status=0
rm -f "$folder/meson-logs/testlog.txt"
# Suites spend most of their time waiting for timers and peers.
CK_TIMEOUT_MULTIPLIER=$patience MESON_TESTTHREADS=${MESON_TESTTHREADS:-$((3 * $(nproc)))} \
  meson test -C "$folder" --no-rebuild --print-errorlogs --timeout-multiplier 2 "$@" || status=$?

# A suite can also fail outside its cases, by crashing or timing out.
awk -v status="$status" '
  /^ok [0-9]+ .*# SKIP/ { skipped++; next }
  /^ok [0-9]+ / { passed++ }
  /^not ok [0-9]+ / { failed++ }
  END {
    if (status != 0 && !failed) failed = 1
    printf "%d passed, %d failed", passed, failed
    print skipped ? ", " skipped " skipped" : ""
  }' "$folder/meson-logs/testlog.txt"
exit "$status"
