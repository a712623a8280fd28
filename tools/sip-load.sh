#!/usr/bin/env bash
# Two rounds of SIPp calls against a plenumd of its own, while a federation advances time in it.
set -euo pipefail
shopt -s extglob

usage() {
  cat <<'END'
Usage: tools/sip-load.sh [--calls N] [--rate N] [--rest SECONDS] [--transport udp|tcp]
                         [--build FOLDER]

Each call joins a federation and resigns. A round is --calls (10000) at --rate (500) a second, and
then --rest (40), in which SIP's 32 s timers end. It prints a line of JSON before the first round
and after each, and fails if a call did or the federation stopped.
END
}

root=$(realpath -- "$(dirname -- "${BASH_SOURCE[0]}")/..")
calls=10000 rate=500 rest=40 transport=udp build=$root/build
while (($#)); do
  case "$1 ${2-}" in
    -h\ * | --help\ *) usage; exit ;;
    --build\ ?* | --transport\ @(udp|tcp) | --@(calls|rate|rest)\ [1-9]*([0-9]))
      printf -v "${1#--}" %s "$2" ;;
    *) usage >&2; exit 2 ;;
  esac
  shift 2
done
plenum=$build/tools/plenum/plenum plenumd=$build/tools/plenumd/plenumd
for program in sipp "$plenum" "$plenumd"; do
  command -v "$program" >/dev/null || { echo "sip-load.sh: $program is missing" >&2; exit 1; }
done

# shellcheck source=deploy/sipp/play.sh
source "$root/deploy/sipp/play.sh"
work=$(mktemp -d) user='' address=127.0.0.1 server='' bench=''

finish() {
  for process in $bench $server; do
    if kill "$process" 2>/dev/null; then wait "$process" || :; fi
  done
  rm -rf -- "$work"
}
trap finish EXIT

fail() {
  echo "sip-load.sh: $1" >&2
  tail -n 5 -- "$2" >&2
  exit 1
}

# await PROCESS LOG COMMAND...: until the command succeeds.
await() {
  until "${@:3}"; do
    kill -0 "$1" 2>/dev/null || fail 'a program ended early' "$2"
    sleep 0.1
  done
}

resident_kib() {
  awk '$1 == "VmRSS:" { print $2 }' "/proc/$server/status"
}

# The logical time of the benchmark's first federate, or nothing.
logical_time() {
  local name
  name=$("$plenum" list --server "sip:$host" --json | grep -o 'Bench[^"]*') || return 0
  "$plenum" tree "$name" --server "sip:$host" --json | grep -o '"now":[0-9]*' | sed -n '1s/.*://p'
}

is_advancing() {
  [[ $(logical_time) == [1-9]* ]]
}

# The last value in a column of SIPp's statistics.
statistic() {
  awk -F';' -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i }
                          END { print $column + 0 }' "$work/statistics"
}

: >"$work/plenumd.conf"
"$plenumd" --config "$work/plenumd.conf" --listen sip:127.0.0.1:0 --state-dir "$work/state" \
  >"$work/ready" 2>"$work/plenumd.log" &
server=$!
await $server "$work/plenumd.log" grep -qs '^ready' "$work/ready"
host=$(sed 's/^ready sip://' "$work/ready")
next_hop=$host

"$plenum" create Load "$root/fom/Airspace.xml" --server "sip:$host" >/dev/null
"$plenum" bench time --federates 2 --count 1000000000 --server "sip:$host" >"$work/bench.log" 2>&1 &
bench=$!
await $bench "$work/bench.log" is_advancing
write_credentials ''
expand call >"$work/call.xml"

echo "{\"round\":0,\"resident_kib\":$(resident_kib)}"
status=0
for round in 1 2; do
  rm -f "$work/statistics"
  time_before=$(logical_time) started=${EPOCHREALTIME/[.,]/}
  play "$work/call.xml" "sip:Load@$host" -m "$calls" -r "$rate" -l "$calls" -buff_size 4194304 \
    -trace_stat -stf "$work/statistics" >/dev/null 2>"$work/sipp.log" || status=1
  milliseconds=$(((${EPOCHREALTIME/[.,]/} - started) / 1000)) loaded=$(resident_kib)
  [[ -s $work/statistics ]] || fail 'SIPp did not run' "$work/sipp.log"
  time_after=$(logical_time)
  ((time_after > time_before)) || fail 'the federation stopped' "$work/bench.log"
  sleep "$rest"
  printf '{"round":%d,"calls":%d,"failed":%d,"retransmissions":%d,"milliseconds":%d,' "$round" \
    "$calls" $((calls - $(statistic 'SuccessfulCall(C)'))) "$(statistic 'Retransmissions(C)')" \
    "$milliseconds"
  printf '"time_steps":%d,"resident_kib":%d,"resident_kib_after_rest":%d}\n' \
    $((time_after - time_before)) "$loaded" "$(resident_kib)"
done
((status == 0))
