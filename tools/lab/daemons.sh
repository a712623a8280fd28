# shellcheck shell=bash disable=SC2154 # see parts.sh
# Programs that run in the background. Each has a process group, and a log that outlasts a restart.

patience_seconds=30

# start_daemon NAME NAMESPACE READY COMMAND...: returns once it has logged a line that matches READY.
start_daemon() {
  local name=$1 namespace=$2 ready=$3 log=$state/$1.log deadline=$((SECONDS + patience_seconds))
  local earlier
  touch "$log"
  earlier=$(grep -c -- "$ready" "$log") || true
  setsid ip netns exec "$namespace" "${@:4}" </dev/null >>"$log" 2>&1 &
  echo $! >"$state/$name.id"
  disown
  until (($(grep -c -- "$ready" "$log") > earlier)); do
    if ! kill -0 $! 2>/dev/null || ((SECONDS > deadline)); then
      fail "$name did not start:"$'\n'"$(tail "$log")"
    fi
    sleep 0.02
  done
}

is_running() {
  [[ -f $state/$1.id ]]
}

stop_daemon() {
  is_running "$1" || return 0
  local group
  group=$(<"$state/$1.id")
  while kill -KILL -- "-$group" 2>/dev/null; do
    sleep 0.02
  done
  rm "$state/$1.id"
}
