#!/usr/bin/env bash
# Runs the static checks: format, warnings, tidy, shell and python, or the ones that are named.
set -euo pipefail
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

tracked() {
  git -c safe.directory="$root" ls-files -z -- "$@"
}

check_format() {
  tracked '*.c' '*.h' '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
}

# The warnings themselves are in meson.build, so that every build shows them. The tests use this same
# build, and write its list of commands afresh, so clang-tidy is given a copy.
check_warnings() {
  configure build -Dtests=enabled -Dwerror=true
  build build
  install -D --target-directory build/tidy build/compile_commands.json
}

# The analyzer's own limit of 225,000 steps a function takes longer than all the rest of CI. To go
# that deep, set $ANALYZER_STEPS.
check_tidy() {
  local depth=(-Xclang -analyzer-config -Xclang "max-nodes=${ANALYZER_STEPS:-10000}")
  [[ -f build/tidy/compile_commands.json ]] || check_warnings
  tracked '*.c' '*.cpp' | xargs -0 -n 8 -P "$(nproc)" clang-tidy -p build/tidy --quiet \
    "${depth[@]/#/--extra-arg=}" 2>&1 |
    { grep -v 'warnings\? generated\.$' || true; }
}

check_shell() {
  tracked '*.sh' .ci/run | xargs -0 shellcheck --external-sources
}

check_python() {
  tracked '*.py' | xargs -0 flake8 --max-line-length 100
  tracked 'tools/*.py' | xargs -0 mypy --strict --cache-dir /dev/null --no-error-summary
}

install_packages "${build_packages[@]}" "${test_packages[@]}" "${lint_packages[@]}"
(($#)) || set -- format warnings tidy shell python
for name in "$@"; do
  if ! declare -F "check_$name" >/dev/null; then
    echo "There is no check named $name: use format, warnings, tidy, shell or python" >&2
    exit 2
  fi
  "check_$name"
done
