suites += {
  'name': 'caller',
  'sources': files('../peer.c', 'caller_test.c', 'designator_test.c', 'proxy_test.c', 'registration_test.c',
                   'scene.c', 'tls_test.c'),
  'dependencies': [sip, sofia],
}
