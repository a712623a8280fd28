suites += {
  'name': 'configuration',
  'sources': files('configuration_test.c'),
  'dependencies': [configuration],
}
suites += {
  'name': 'bad input',
  'sources': files('../sip/peer.c', 'door_test.c', 'frames_test.c', 'outage_test.c'),
  'dependencies': [test_federation],
}
suites += {
  'name': 'slow federates',
  'sources': files('backlog_test.c', 'silence_test.c'),
  'dependencies': [test_federation],
}
suites += {
  'name': 'storage',
  'sources': files('storage_test.c'),
  'dependencies': [test_federation],
}
