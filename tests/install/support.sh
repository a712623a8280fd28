# shellcheck shell=bash
# A scratch folder, expectations, and programs that run in the background.

patience_seconds=60

enter_scratch() {
  scratch=$(mktemp -d)
  trap leave_scratch EXIT
  unset LD_LIBRARY_PATH PLENUM_SERVER DESTDIR
  export XDG_STATE_HOME=$scratch/state
}

leave_scratch() {
  jobs -pr | xargs -r kill 2>/dev/null || true
  wait
  rm -rf "$scratch"
}

fail() {
  echo "$*" >&2
  exit 1
}

# expect FILE PATTERN
expect() {
  grep -Eq -- "$2" "$1" || fail "No line of $1 matches $2:"$'\n'"$(head -n 40 "$1")"
}

# start OUTPUT COMMAND...
start() {
  : >"$1"
  timeout "$patience_seconds" "${@:2}" >>"$1" &
}

# await FILE PATTERN
await() {
  local deadline=$((SECONDS + patience_seconds))
  until grep -Eq -- "$2" "$1" || ((SECONDS > deadline)); do
    sleep 0.05
  done
  expect "$1" "$2"
}

# stop PROCESS
stop() {
  kill "$1"
  wait "$1" || fail "Process $1 did not exit with 0 when it was told to stop"
}
