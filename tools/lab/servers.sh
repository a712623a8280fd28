# shellcheck shell=bash disable=SC2154 # see parts.sh
# The servers, and the certificates and passwords that they check. Each is set up for the mode.

current_mode() {
  cat "$state/mode"
}

# Where the internet finds plenumd.
focus_address() {
  if [[ $(current_mode) == nat ]]; then echo "${public_address[centre]}"; else echo "$rti"; fi
}

make_credentials() {
  local name
  plenum ca "$state/ca" --host "$edge" --host "$rti" --host "${public_address[centre]}" >/dev/null
  for name in "${sites[@]}" turn; do
    od -An -N16 -tx1 /dev/urandom | tr -d ' ' >"$state/$name.password"
  done
  for name in "${sites[@]}"; do
    plenum user add "$name" --users "$state/users" --password-file "$state/$name.password" >/dev/null
  done
  mkdir "$state/kamailio"
  awk 'BEGIN { print "username(string) ha1(string)" }
       $1 == "user" && NF == 4 { print $2 ":" $3 }' "$state/users" >"$state/kamailio/subscriber"
}

configure_behind_kamailio() {
  local address=$1
  cat <<END
[server]
listen = sips:$address:$sip_port
channel_port = $channel_port
udp_ports = $udp_ports
certificate_file = ca/host-$(focus_address).pem
key_file = ca/host-$(focus_address).key
END
  [[ $address == "$(focus_address)" ]] || echo "public_address = $(focus_address)"
  cat <<END
[identity]
ca_file = ca/ca.pem
trusted_proxies = $edge
END
}

# The file that is shipped, with the lab's certificate and users.
configure_for_443() {
  sed -e "s|/etc/plenum/server|ca/host-$rti|" -e 's|/etc/plenum/||' "$root/deploy/plenumd-443.conf"
}

start_plenumd() {
  local namespace=rti
  {
    case $(current_mode) in
      443) configure_for_443 ;;
      nat) configure_behind_kamailio "$host"; namespace=centre ;;
      *) configure_behind_kamailio "$rti" ;;
    esac
    printf '[limits]\ngrace_seconds = %s\n' "$(<"$state/grace")"
  } >"$state/plenumd.conf"
  start_daemon plenumd "$namespace" '^ready ' \
    plenumd --config "$state/plenumd.conf" --state-dir "$state/plenumd"
}

start_kamailio() {
  start_daemon kamailio edge '<script>: ready' \
    kamailio -f "$root/deploy/kamailio.cfg" -DD -E -S -n 1 -m 32 -M 4 --debug=1 \
    -Y "$state/kamailio" -w "$state/kamailio" -A "ADDRESS=$edge" -A "TLS_PORT=$sip_port" \
    -A "FOCUS=\"sips:$(focus_address):$sip_port\"" -A "USERS=\"text://$state/kamailio\"" \
    -A "CA=\"$state/ca/ca.pem\"" -A "CERTIFICATE=\"$state/ca/host-$edge.pem\"" \
    -A "KEY=\"$state/ca/host-$edge.key\""
}

start_coturn() {
  cat >"$state/coturn.conf" <<END
listening-ip=$turn
listening-port=$turn_port
relay-ip=$turn
relay-threads=1
lt-cred-mech
realm=lab
user=lab:$(<"$state/turn.password")
userdb=$state/coturn.db
pidfile=$state/coturn.pid
log-file=stdout
no-cli
no-tcp
no-tls
no-dtls
no-rfc5780
END
  start_daemon coturn turn 'Total General servers' \
    stdbuf -oL turnserver -c "$state/coturn.conf"
}

start_tinyproxy() {
  cat >"$state/tinyproxy.conf" <<END
Listen $gateway
Port $http_proxy_port
ConnectPort 443
Timeout 600
LogLevel Info
END
  start_daemon tinyproxy west-gateway 'Accepting connections' \
    stdbuf -oL tinyproxy -d -c "$state/tinyproxy.conf"
}
