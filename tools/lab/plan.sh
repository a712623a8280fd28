# shellcheck shell=bash disable=SC2034 # each part uses the names that it needs
# The lab's names, addresses and ports. They exist only inside its namespaces.

state=/run/lab
modes=(udp turn tcp 443 nat)
sites=(east west)
servers=(plenumd kamailio coturn tinyproxy)
built_files=(tools/plenum/plenum tools/plenumd/plenumd tools/hlabench/hlabench tools/lab/across.so)

# The internet, in the ranges of RFC 5737. The centre is a third site, for plenumd behind NAT.
router=192.0.2.1
declare -A public_range=([east]=198.51.100.0/26 [west]=198.51.100.64/26 [centre]=198.51.100.128/26)
declare -A public_address=([east]=198.51.100.10 [west]=198.51.100.70 [centre]=198.51.100.130)
edge=203.0.113.2 turn=203.0.113.3 rti=203.0.113.4

# Every site has the same private addresses.
gateway=10.0.0.1 host=10.0.0.10

sip_port=5061 channel_port=5070 udp_ports=50000-50999 turn_port=3478 http_proxy_port=3128

# is_one_of WORD CHOICE...
is_one_of() {
  local choice
  for choice in "${@:2}"; do
    [[ $1 != "$choice" ]] || return 0
  done
  return 1
}
