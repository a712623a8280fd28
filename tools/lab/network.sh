# shellcheck shell=bash disable=SC2154 # see parts.sh
# The hosts and their links. The lab's own namespace is the internet, with a link named for each
# host or site. A site is two namespaces: SITE, and SITE-gateway with the links lan and wan.

# set_kernel NAMESPACE KEY VALUE
set_kernel() {
  ip netns exec "$1" tee "/proc/sys/net/$2" <<<"$3" >/dev/null
}

# Without offloading, every packet is counted, lost and measured as it would be on a wire.
link_options='gso_max_segs 1 up'

# attach NAMESPACE LINK ADDRESS RANGE: puts a new namespace on the internet.
attach() {
  ip netns add "$1"
  ip -batch - <<END
link add $2 type veth peer wan netns $1
address add $router/32 dev $2
link set $2 $link_options
route add $4 dev $2
END
  ip -n "$1" link set lo up
  set_address "$1" wan "$3/32" "$router"
}

# set_address NAMESPACE LINK ADDRESS/BITS ROUTER: in place of any that the link had.
set_address() {
  ip -n "$1" -4 -batch - <<END
address flush dev $2
address add $3 dev $2
link set $2 $link_options
route replace default via $4 dev $2 onlink
END
}

# address_of NAMESPACE LINK
address_of() {
  ip -n "$1" -4 -brief address show dev "$2" | awk '{ sub("/.*", "", $3); print $3 }'
}

# load_rules NAMESPACE FILE: the file may use these names of the plan.
load_rules() {
  local name definitions=()
  for name in gateway host edge turn sip_port channel_port turn_port http_proxy_port; do
    definitions+=(--define "$name=${!name}")
  done
  ip netns exec "$1" nft "${definitions[@]}" --define "udp_ports=$udp_ports" \
    --file "$root/tools/lab/$2"
}

build_site() {
  local site=$1
  attach "$site-gateway" "$site" "${public_address[$site]}" "${public_range[$site]}"
  ip netns add "$site"
  ip -n "$site-gateway" -batch - <<END
link add lan type veth peer lan netns $site
address add $gateway/24 dev lan
link set lan $link_options
END
  ip -n "$site" link set lo up
  set_address "$site" lan "$host/24" "$gateway"
  set_kernel "$site-gateway" ipv4/ip_forward 1
}

build_network() {
  local site
  ip link set lo up
  ip netns attach internet 1
  set_kernel internet ipv4/ip_forward 1
  attach edge edge "$edge" "$edge"
  attach turn turn "$turn" "$turn"
  attach rti rti "$rti" "$rti"
  for site in "${sites[@]}"; do
    build_site "$site"
    load_rules "$site-gateway" firewall.nft
    # A TCP connection whose start the firewall has not seen, or has forgotten, gets no answer.
    set_kernel "$site-gateway" netfilter/nf_conntrack_tcp_loose 0
  done
  build_site centre
  load_rules centre-gateway centre.nft
}
