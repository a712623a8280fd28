#!/usr/bin/env bash
# The command `lab`, which exists only inside the lab. commands.txt describes it.
# shellcheck source=tools/lab/parts.sh
source "$(dirname "$(realpath "${BASH_SOURCE[0]}")")/parts.sh"
[[ -f $state/mode ]] || fail 'this is not a lab. Start one with tools/lab.sh'
[[ $PATH == "$state/bin:"* ]] || PATH=$state/bin:$PATH

# choose KIND WORD CHOICE...
choose() {
  is_one_of "${@:2}" || fail "there is no $1 \"$2\". There are: ${*:3}" 2
}

# check_number TEXT LEAST MOST
check_number() {
  if [[ $1 != +([0-9])?(.+([0-9])) ]] || ! LC_ALL=C awk "BEGIN { exit $1 < $2 || $1 > $3 }"; then
    fail "\"$1\" is not a number from $2 to $3" 2
  fi
}

# run PLACE [COMMAND...]
run() {
  local place=$1
  shift
  (($#)) || set -- env "PS1=$place# " bash --norc
  exec ip netns exec "$place" "$@"
}

run_at() {
  PLENUM_SERVER=$(designator_at "$1") run "$@"
}

run_across() {
  LAB_EAST_SERVER=$(designator_at east) LAB_WEST_SERVER=$(designator_at west) \
    ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}verify_asan_link_order=0 \
    run_at east env "LD_PRELOAD=$state/bin/across.so" "$@"
}

print_counters() {
  {
    ip netns exec "$1-gateway" nft list counters |
      awk '$1 == "counter" { name = $2 } $1 == "packets" { print name, $2, $4 }'
    ip netns exec internet nft list ruleset | awk -v site="$1" '
      $1 == "table" { split($3, name, "_") }
      name[1] == site && / counter / { packets[name[2]] += $(NF - 3); bytes[name[2]] += $(NF - 1) }
      END { for (fault in packets) print "dropped_by_" fault, packets[fault], bytes[fault] }'
  } | awk '{ printf "%-20s %9.0f packets %12.0f bytes\n", $1, $2, $3 }'
}

run_bench() {
  local site
  for site in "${sites[@]}"; do
    ip netns exec "$site-gateway" nft reset counters >/dev/null
  done
  (run_across plenum bench "$@" --server '')
  for site in "${sites[@]}"; do
    print_counters "$site" | awk -v site="$site" '$2 { print site, $0 }' >&2
  done
}

verb=${1-help}
shift || true
case $verb/$# in
  @(at|counters|cut|remap|renumber|move|partition|heal)/1 | @(loss|delay|mtu)/2 | at/[1-9]*)
    choose site "$1" "${sites[@]}" ;;&
  @(log|restart)/1)
    choose server "$1" "${servers[@]}"
    is_running "$1" || fail "$1 has no part in mode $(current_mode)"
    ;;&
  @(help|-h|--help)/0) cat "$root/tools/lab/commands.txt" ;;
  run/*) run internet "$@" ;;
  at/[1-9]*) run_at "$@" ;;
  across/[1-9]*) run_across "$@" ;;
  mode/0) current_mode ;;
  mode/1) choose mode "$1" "${modes[@]}"; set_mode "$1" ;;
  counters/1) print_counters "$1" ;;
  log/1) cat "$state/$1.log" ;;
  cut/1) cut_connections "$1" ;;
  remap/1) forget_mappings "$1" ;;
  renumber/1) renumber_gateway "$1" ;;
  move/1) move_host "$1" ;;
  restart/1) stop_daemon "$1"; "start_$1" ;;
  partition/1) partition "$1" ;;
  loss/2) check_number "$2" 0 100; set_loss "$@" ;;
  delay/2) check_number "$2" 0 10000; set_delay "$@" ;;
  mtu/2) check_number "$2" 576 1500; set_mtu "$1" $((10#${2%.*})) ;;
  heal/1) heal "$1" ;;
  bench/[1-9]*) choose benchmark "$1" age trajectory; run_bench "$@" ;;
  *) fail "cannot read \"$verb${*:+ $*}\". See: lab help" 2 ;;
esac
