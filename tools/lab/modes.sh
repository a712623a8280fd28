# shellcheck shell=bash disable=SC2154 # see parts.sh
# What each mode lets out of a site, which servers it has, and what a federate there is told.

# Modes with the same servers can follow one another under a running federation.
servers_of() {
  case $1 in
    443) echo 'plenumd tinyproxy' ;;
    *) echo 'plenumd kamailio' ;;
  esac
}

# allowances SITE: lines of a chain and a rule.
allowances() {
  case $(current_mode)/$1 in
    443/west) echo 'allowed_to_proxy tcp dport 443' ;;
    443/*) echo 'allowed tcp dport 443' ;;
    udp/* | nat/*) echo 'allowed ip protocol udp' ;;&
    turn/*) echo "allowed ip daddr $turn udp dport $turn_port" ;;&
    *)
      echo "allowed ip daddr $edge tcp dport $sip_port"
      echo "allowed ip daddr $(focus_address) tcp dport $channel_port"
      ;;
  esac
}

set_firewall() {
  {
    printf 'flush chain ip firewall %s\n' allowed allowed_to_proxy
    allowances "$1" | sed 's/.*/add rule ip firewall & accept/'
  } | ip netns exec "$1-gateway" nft --file -
}

set_mode() {
  local before='' name
  [[ ! -f $state/mode ]] || before=$(servers_of "$(current_mode)")@$(focus_address)
  echo "$1" >"$state/mode"
  for name in "${sites[@]}"; do
    set_firewall "$name"
  done
  [[ $before != "$(servers_of "$1")@$(focus_address)" ]] || return 0

  for name in plenumd kamailio tinyproxy; do
    stop_daemon "$name"
  done
  for name in $(servers_of "$1"); do
    "start_$name"
  done
}

# A federate is not told which of udp, turn and tcp it is in. It finds that out.
designator_at() {
  local route
  route="sips:$(focus_address) proxy=sips:$edge:$sip_port"
  route+=" turn=$turn:$turn_port turnUser=lab turnPasswordFile=$state/turn.password"
  case $(current_mode)/$1 in
    443/west) route="sips:$rti:443 httpProxy=$gateway:$http_proxy_port" ;;
    443/*) route="sips:$rti:443" ;;
  esac
  echo "$route ca=$state/ca/ca.pem user=$1 passwordFile=$state/$1.password"
}
