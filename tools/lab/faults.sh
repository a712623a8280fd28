# shellcheck shell=bash disable=SC2154 # see parts.sh
# Things that go wrong. Each function takes a site first.

cut_connections() {
  ip netns exec "$1" ss --kill --tcp state established >/dev/null
}

forget_mappings() {
  local output
  output=$(ip netns exec "$1-gateway" conntrack --flush 2>&1) || fail "$output"
}

# other_address USUAL CURRENT: the one after the usual one, and then the usual one again.
other_address() {
  if [[ $2 == "$1" ]]; then echo "${1%.*}.$((${1##*.} + 1))"; else echo "$1"; fi
}

renumber_gateway() {
  local address
  address=$(other_address "${public_address[$1]}" "$(address_of "$1-gateway" wan)")
  set_address "$1-gateway" wan "$address/32" "$router"
  forget_mappings "$1"
}

move_host() {
  set_address "$1" lan "$(other_address "$host" "$(address_of "$1" lan)")/24" "$gateway"
}

# set_uplink_rules SITE NAME [RULE]...: replaces the rules of that name. They see each packet once,
# as it enters or leaves the internet by the site's link.
set_uplink_rules() {
  local site=$1 table="ip $1_$2" rule entering='' leaving=''
  for rule in "${@:3}"; do
    entering+="iifname \"$site\" $rule"$'\n'
    leaving+="oifname \"$site\" $rule"$'\n'
  done
  ip netns exec internet nft --file - <<END
table $table
delete table $table
table $table {
  chain forward {
    type filter hook forward priority filter;
    $entering$leaving
  }
}
END
}

partition() {
  set_uplink_rules "$1" partition 'counter drop'
}

set_loss() {
  local per_million
  per_million=$(LC_ALL=C awk -v percent="$2" 'BEGIN { printf "%d", percent * 10000 }')
  set_uplink_rules "$1" loss "numgen random mod 1000001 < $per_million counter drop"
}

# As a tunnel does, it tells TCP the size. Nothing tells UDP.
set_mtu() {
  set_uplink_rules "$1" mtu "tcp flags syn tcp option maxseg size set $(($2 - 40))" \
    'ip protocol icmp drop' 'ip frag-off & 0x3fff != 0 counter drop' "ip length > $2 counter drop"
}

# Rules send the site's packets to a device, from which they come back later and are routed as usual.
set_delay() {
  local site=$1 device=$1-delay table=1
  [[ $site == "${sites[0]}" ]] || table=2
  [[ -f $state/$device.log ]] || ip -n internet -batch - <<END
rule add priority 1 iif $device lookup main
rule add priority 2 iif $site lookup $table
rule add priority 2 to ${public_range[$site]} lookup $table
END
  touch "$state/$device.log"
  stop_daemon "$device" # its route goes with it, and the rules then find nothing
  [[ $2 != 0 ]] || return 0
  start_daemon "$device" internet '^ready' python3 "$root/tools/lab/delay_line.py" "$device" "$2"
  set_kernel internet ipv4/conf/all/rp_filter 0
  set_kernel internet "ipv4/conf/$device/rp_filter" 0
  ip -n internet link set "$device" txqueuelen 10000 up
  ip -n internet route add default dev "$device" table "$table"
}

heal() {
  local name
  for name in partition loss mtu; do
    set_uplink_rules "$1" "$name"
  done
  set_delay "$1" 0
}
