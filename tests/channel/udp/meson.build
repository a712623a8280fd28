suites += {
  'name': 'channel/udp',
  'sources': files('ends.c', 'traffic_test.c', 'wire.c'),
  'dependencies': [udp],
}
