#!/bin/bash
# Plays every scenario against a deployment, in a federation that it makes and removes.
set -u

usage() {
  cat <<'END'
Usage: run.sh [OPTION]... sip:HOST[:PORT]

Checks a plenumd with SIPp. It needs sipp and plenum on the PATH.

  --proxy sip:HOST[:PORT]  send everything through this proxy
  --transport udp|tcp      udp unless given
  --user NAME              answer challenges as this user, with $PLENUM_PASSWORD
  --password-file FILE     or with the password in this file
  --federation NAME        the one to make and remove; sipp-NUMBER unless given
  --address ADDRESS        of this machine, if SIPp should not choose
  --keep FOLDER            leave each plain scenario and its messages there

It prints a line of TAP for each check. Exit status: 0 all passed, 1 some failed, 2 wrong usage.
END
}

misuse() {
  echo "run.sh: $1" >&2
  exit 2
}

authority_of() {
  [[ $1 != sips:* ]] || misuse "$1: these scenarios run over UDP and TCP, not TLS"
  [[ $1 =~ ^(sip:)?([A-Za-z0-9][A-Za-z0-9.-]*|\[[0-9A-Fa-f:.]+\])(:[0-9]+)?$ ]] ||
    misuse "$1 is not sip:HOST[:PORT]"
  echo "${1#sip:}"
}

# As plenum reads one: the first line that is not blank, in UTF-8 or UTF-16.
read_password() {
  local encoding=UTF-8 line
  [[ -f $1 && -r $1 ]] || misuse "cannot read $1"
  [[ $(od -An -N2 -tx1 -- "$1") != \ @(ff fe|fe ff) ]] || encoding=UTF-16
  while IFS=$' \t' read -r line || [[ $line ]]; do
    [[ -z $line ]] || break
  done < <(iconv -f $encoding -t UTF-8 -- "$1" | LC_ALL=C sed $'1s/^\xef\xbb\xbf//' | tr '\r' '\n')
  [[ $line ]] || misuse "$1 has no password in it"
  export PLENUM_PASSWORD=$line
}

server='' proxy='' transport=udp user='' address='' keep='' federation=sipp-$RANDOM$RANDOM
while (($#)); do
  [[ $1 != --?*=* ]] || set -- "${1%%=*}" "${1#*=}" "${@:2}"
  case $1 in
    -h | --help) usage; exit ;;
    --proxy | --transport | --user | --password-file | --federation | --address | --keep)
      [[ ${2-} ]] || misuse "$1 needs a value"
      if [[ $1 == --password-file ]]; then read_password "$2"; else printf -v "${1#--}" %s "$2"; fi
      shift ;;
    -*) misuse "there is no option $1; see --help" ;;
    *) [[ -z $server ]] || misuse "name one server"; server=$1 ;;
  esac
  shift
done
[[ $server ]] || misuse "name the server, as sip:HOST[:PORT]; see --help"
host=$(authority_of "$server") && next_hop=$(authority_of "${proxy:-$server}") || exit
[[ $transport == @(udp|tcp) ]] || misuse "the transport is udp or tcp, not $transport"
[[ $user != *[[:space:]]* ]] || misuse "a designator cannot hold a user with a blank in the name"
[[ $federation != @(*[[:cntrl:]]*|\ *|*\ ) ]] || misuse "a Subject cannot hold that name"
[[ -z $user || ${PLENUM_PASSWORD-} ]] || misuse "--user needs --password-file or \$PLENUM_PASSWORD"
for program in sipp plenum; do
  command -v $program >/dev/null || misuse "$program is not on the PATH"
done

# shellcheck source=deploy/sipp/play.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/play.sh"
# shellcheck source=deploy/sipp/checks.sh
. "$sipp_folder/checks.sh"

count=0 failures=0 is_ours=''
designator="sip:$host;transport=$transport${user:+ user=$user}"
designator+=${proxy:+ proxy=sip:$next_hop;transport=$transport}

# report STATUS TITLE EVIDENCE...
report() {
  if (($1 == 0)); then
    echo "ok $((++count)) - $2"
    return
  fi
  echo "not ok $((++count)) - $2"
  cat -v -- "${@:3}" 2>/dev/null | sed 's/\^M$//; s/^/#   /' | head -n 40
  ((++failures))
  return 1
}

# check TITLE 'SCENARIO [ARGUMENT]...' URI [SIPP-OPTION]...
# SIPp must read one message at a time, or it may meet the next before it has answered the last.
check() {
  local title=$1 stem=${keep:-$work}/$((count + 1))-${2%% *}
  expand "$2" >"$stem.xml" &&
    play "$stem.xml" "${@:3}" -max_recv_loops 1 -timeout 30s -timeout_error \
      -trace_msg -message_file "$stem.messages" >/dev/null 2>"$stem.errors"
  report $? "$title" "$stem.errors"
}

# The wrong password of this run and those of the runs before it add up to a wait.
await_pardon() {
  [[ $(plenum list --server "$designator" 2>&1) =~ try\ again\ in\ ([0-9]+)\ s ]] || return 0
  sleep "${BASH_REMATCH[1]}"
}

# SIP cannot destroy a federation: that takes a channel. A check that broke off may have left a
# member, whom the focus drops when no channel has come for it in 30 s.
remove_federation() {
  local deadline=$((SECONDS + 40)) status
  is_ours=''
  while
    plenum destroy --server "$designator" -- "$federation" >"$work/destroy" 2>&1
    status=$?
    ((SECONDS < deadline)) && grep -q '(FederatesCurrentlyJoined)$' "$work/destroy"
  do sleep 1; done
  report $status "the federation is removed" "$work/destroy"
}

finish() {
  [[ -z $is_ours ]] || remove_federation
  rm -rf -- "$work"
}

[[ -z $keep ]] || mkdir -p -- "$keep" || exit 2
work=$(mktemp -d) || exit 1
trap finish EXIT
write_credentials "${PLENUM_PASSWORD-}" || misuse "the user and the password are too long for SIPp"

conference=sip:$(escape % "$federation")@$host
if check_reach && check_factory; then
  is_ours=yes
  check_calls
  check_roster
  check_referrals
  check_refusals
  [[ $transport != udp ]] || check_losses
  remove_federation
fi
echo "1..$count"
((failures == 0))
