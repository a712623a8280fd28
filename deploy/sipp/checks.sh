# shellcheck shell=bash
# What run.sh checks. The factory's federation has only the MIM, so the seats are at the roots.
# shellcheck disable=SC2154

check_reach() {
  check 'OPTIONS is answered' options "sip:$host" || return
  [[ $user ]] || return 0
  check 'a missing or wrong password is refused' wrong-password "sip:$host"
  await_pardon
}

check_factory() {
  check 'the factory makes a federation' call "sip:$host" -key header "Subject: $federation"
}

# check_seat TITLE URI-PARAMETERS DIRECTION
check_seat() {
  check "$1" "seat $2..[^;]*sip:sipp-1@[^;]*status.$3" "$conference$2" -key direction "$3"
}

check_calls() {
  check 'INVITE joins and BYE resigns' call "$conference"
  check_seat 'a speaker is seated in a class' ';class=HLAobjectRoot' sendonly
  check_seat 'a listener is seated in an attribute' \
    ';class=HLAobjectRoot;attribute=HLAprivilegeToDeleteObject' recvonly
  check_seat 'a talker is seated in an interaction' ';class=HLAinteractionRoot' sendrecv
  check 'a re-INVITE keeps the channel, which cannot change' re-invite "$conference"
  check 'UPDATE refreshes a session timer' session-timer "$conference"
  check 'a cancelled call ends in 487 or is answered' cancel "$conference" \
    -default_behaviors all,-abortunexp
  check 'a late CANCEL changes nothing' late-cancel "$conference"
}

check_roster() {
  check 'a subscription starts, is refreshed and ends' subscription "$conference"
  check 'a subscriber hears of a resignation' roster-change "$conference"
}

check_referrals() {
  expand callee >"${keep:-$work}/callee.xml"
  check 'REFER calls a federate in, and removes it' call-out "$conference" -auth_uri "$host" \
    -oocsf "${keep:-$work}/callee.xml" ${proxy:+-set has_proxy yes}
}

# refuses TITLE METHOD CODE HEADER-THAT-EXPLAINS URI [HEADER-TO-SEND]...
refuses() {
  local scenario="refused $2 $3 $4" headers
  [[ $2 != INVITE ]] || scenario="refused-invite TCP/TLS/PLENUM $3 $4"
  printf -v headers '%s\r\n' "${@:6}"
  check "$3 for $1" "$scenario" "$5" ${6:+-key header "${headers%$'\r\n'}"}
}

check_refusals() {
  local nowhere=${conference/@/-absent@} event='Event: conference'
  refuses 'a call that names no federation' INVITE 400 Warning "sip:$host"
  refuses 'an attribute with no class' INVITE 400 Warning "$conference;attribute=a"
  refuses 'a REFER to nobody' REFER 400 Warning "$conference"
  refuses 'a federation that exists' INVITE 403 Warning "sip:$host" "Subject: $federation"
  refuses 'an unknown federation' INVITE 404 Warning "$nowhere"
  refuses 'an unknown class' INVITE 404 Warning "$conference;class=Absent"
  refuses 'an unknown attribute' INVITE 404 Warning "$conference;class=HLAobjectRoot;attribute=a"
  refuses 'the roster of an unknown federation' SUBSCRIBE 404 Warning "$nowhere" "$event"
  refuses 'removing an unknown federate' REFER 404 Warning "$conference" \
    "Refer-To: <sip:absent@$host;method=BYE>"
  refuses 'MESSAGE' MESSAGE 405 Allow "$conference"
  refuses 'a roster in another format' SUBSCRIBE 406 Accept "$conference" "$event" \
    'Accept: text/plain'
  check '415 for a body that is not SDP' refused-body "$conference"
  refuses 'a telephone number' INVITE 416 Warning 'tel:0;phone-context=plenum.invalid'
  refuses 'an unknown extension' INVITE 420 Unsupported "$conference" 'Require: absent'
  refuses 'too short a session' INVITE 422 Min-SE "$conference" 'Supported: timer' \
    'Session-Expires: 1'
  refuses 'too short a subscription' SUBSCRIBE 423 Min-Expires "$conference" "$event" 'Expires: 1'
  check '481 for a BYE from outside the dialog' stray-bye "$conference"
  check '488 for an offer with no channel' 'refused-invite TCP/TLS/OTHER 488 Warning' "$conference"
  refuses 'another event package' SUBSCRIBE 489 Allow-Events "$conference" 'Event: presence'
  refuses 'an unknown method' ABSENT 501 Allow "$conference"
}

check_losses() {
  check 'a repeated INVITE and BYE count once' repeated "$conference" -nr
  check 'an answer is repeated if its ACK is lost' lost-ack "$conference" -nr
  check 'a NOTIFY is repeated if its answer is lost' lost-notify "$conference" -nr
}
