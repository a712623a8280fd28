suites += {
  'name': 'caller',
  'sources': files('../peer.c', 'caller_test.c', 'designator_test.c', 'tls_test.c'),
  'dependencies': [sip, sofia],
}
