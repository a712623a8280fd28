executable('libre_peer', 'libre_peer.c', dependencies: libre)

suites += {
  'name': 'channel/udp',
  'sources': files('allocation_test.c', 'ends.c', 'failure_test.c', 'guards_test.c', 'mtu_test.c',
                   'opening_test.c', 'peer_test.c', 'traffic_test.c', 'tshark_test.c',
                   'turn_test.c', 'wire.c'),
  'dependencies': [udp],
}
