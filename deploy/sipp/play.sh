# shellcheck shell=bash
# Plays one scenario with SIPp. Whoever sources this sets these, and calls write_credentials:
#
#   work        a private folder          transport   udp or tcp
#   host        the server's HOST[:PORT]  next_hop    the proxy's, or else the server's
#   user        may be empty              address     of this machine; may be empty
# shellcheck disable=SC2154

sipp_folder=$(dirname -- "${BASH_SOURCE[0]}")

# escape PREFIX TEXT: writes all but letters, digits and "-._~" as PREFIX and two hex digits.
escape() {
  local LC_ALL=C i character
  for ((i = 0; i < ${#2}; i++)); do
    character=${2:i:1}
    case $character in
      [A-Za-z0-9._~-]) printf %s "$character" ;;
      *) printf '%s%02X' "$1" "'$character" ;;
    esac
  done
}

# SIPp reads a value that starts with 0x as hex, and without aka_K it cuts one from the password.
credentials_line() {
  local name secret
  name=$(escape '\x' "$user") secret=$(escape '\x' "$1")
  echo "[authentication aka_K=k username=${name/#0/\\x30} password=${secret/#0/\\x30}]"
}

# write_credentials PASSWORD: the header for a request that is not yet challenged, the one with the
# password, and one with a wrong password. They go in a file, so that no command line shows them.
write_credentials() {
  local right='User-Agent: SIPp'
  [[ -z $user ]] || right=$(credentials_line "$1")
  ((${#right} < 256)) || return 1
  printf '%s\n' SEQUENTIAL 'User-Agent: SIPp' "$right" "$(credentials_line "not-$RANDOM")" \
    >"$work/credentials"
}

# Left to itself, SIPp would take 5060. This is below the ports that Linux hands out.
unused_port() {
  local port
  while port=$((20000 + RANDOM % 10000))
    grep -qs ":$(printf %04X $port) " /proc/net/{tcp,udp}{,6}; do
    continue
  done
  echo "$port"
}

# expand NAME [ARGUMENT]...
expand() {
  awk -v folder="$sipp_folder" -f "$sipp_folder/expand.awk" "$@"
}

# play SCENARIO-FILE URI [SIPP-OPTION]...: one call, unless the options say otherwise. SIPp takes
# the first value of a key, and the last of any other option.
play() {
  local file=$1 uri=$2 run=$RANDOM$RANDOM
  shift 2
  sipp "$next_hop" -sf "$file" -t "${transport:0:1}1" ${address:+-i "$address"} \
    -p "$(unused_port)" -ci 127.0.0.1 -nostdin -m 1 -r 1000 -timer_resol 1 -cid_str "$run-%u" \
    -inf "$work/credentials" -auth_uri "${uri#sip:}" -recv_timeout 10s "$@" \
    -key uri "$uri" -key host "$host" -key user "$(escape % "${user:-anonymous}")" -key run "$run" \
    -key direction sendrecv -key header 'Organization: SIPp'
}
