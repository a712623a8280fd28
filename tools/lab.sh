#!/usr/bin/env bash
# Runs a command in a lab of its own. The lab has its own process, mount and network namespaces, and
# keeps its files in memory, so the kernel removes all of it when its first process ends.
set -euo pipefail
shopt -s extglob
# shellcheck source=tools/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
# shellcheck source=tools/lab/plan.sh
source "$root/tools/lab/plan.sh"

usage() {
  cat <<'END'
Usage: tools/lab.sh [--mode MODE] [--grace SECONDS] [--build FOLDER] [COMMAND...]
       tools/lab.sh --enter ID [COMMAND...]
       tools/lab.sh --check

Builds two enterprises, east and west, each behind NAT and a firewall, with Kamailio, coturn and
plenumd between them. It runs COMMAND there, or else a shell, and then removes it all. It needs root.

  --mode MODE      what the firewalls let out at first (udp)
  --grace SECONDS  plenumd's grace_seconds (10)
  --build FOLDER   uses the programs there, and installs and builds nothing
  --enter ID       runs in a lab that exists, such as from a second terminal
  --check          only says why a lab cannot be built here, if so

END
  cat "$root/tools/lab/commands.txt"
}

refuse() {
  echo "lab.sh: $1" >&2
  exit "${2:-1}"
}

check_privilege() {
  ((EUID == 0)) || refuse 'the lab needs root, to make network namespaces'
  local reason
  reason=$(unshare --net --pid --fork --mount-proc mount -t tmpfs lab /run 2>&1) ||
    refuse "the lab needs namespaces, which cannot be made here: $reason"
}

check_tools() {
  local program reason
  for program in conntrack ip kamailio nft python3 ss tinyproxy turnserver; do
    command -v "$program" >/dev/null || refuse "the lab needs $program, which is not installed"
  done
  reason=$(unshare --net nft 'table ip t { chain c { type nat hook postrouting priority 0; }; }' 2>&1) ||
    refuse "the lab needs nftables with NAT: ${reason%%$'\n'*}"
}

PATH+=:/usr/sbin:/sbin
mode=udp grace=10 build='' enter=''
while [[ ${1-} == -* ]]; do
  case "$1 ${2-}" in
    -h\ * | --help\ *) usage; exit ;;
    --check\ *) check_privilege; check_tools; exit ;;
    --\ *) shift; break ;;
    --@(mode|build)\ ?* | --@(grace|enter)\ +([0-9])) printf -v "${1#--}" %s "$2" ;;
    *) refuse "cannot read \"$1${2:+ $2}\". See --help" 2 ;;
  esac
  shift 2
done
is_one_of "$mode" "${modes[@]}" || refuse "there is no mode \"$mode\". There are: ${modes[*]}" 2
check_privilege

if [[ $enter ]]; then
  first=$(cat "/proc/$enter/task/$enter/children" 2>/dev/null) || true
  first=${first%% *}
  [[ -f /proc/$first/root$state/mode ]] || refuse "no lab has the id $enter"
  exec nsenter --target "$first" --pid --mount --net --wdns="$PWD" "$state/bin/lab" run "$@"
fi

if [[ ! $build ]]; then
  build=$root/build
  install_packages "${build_packages[@]}" "${lab_packages[@]}"
  [[ -f $build/build.ninja ]] || configure "$build"
  build "$build" "${built_files[@]}"
fi
check_tools
build=$(realpath -m -- "$build")
for file in "${built_files[@]}"; do
  [[ -f $build/$file ]] || refuse "$build/$file has not been built"
done

# Each link of this chain is killed if the one before it ends, however that happens.
(exec env --default-signal=INT,QUIT setpriv --pdeathsig KILL \
  unshare --net --pid --fork --kill-child --mount-proc \
  "$root/tools/lab/start.sh" "$BASHPID" "$build" "$mode" "$grace" "$@") <&0 &
trap 'exit 130' INT
wait $!
