suites += {
  'name': 'channel',
  'sources': files('channel_test.c', 'lane_test.c', 'notation_test.c', 'pair.c', 'tls_test.c'),
  'dependencies': [channel],
}
subdir('udp')
