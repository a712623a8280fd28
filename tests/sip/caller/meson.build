suites += {
  'name': 'caller',
  'sources': files('../peer.c', 'caller_test.c', 'designator_test.c', 'proxy_test.c',
                   'registration_test.c', 'scene.c', 'tls_test.c'),
  'dependencies': [sip, sofia],
}
suites += {
  'name': 'reach',
  'sources': files('direct_test.c', 'federate.c', 'finding_test.c', 'scene.c',
                   'through_proxy_test.c'),
  'dependencies': [plenum_internals, sofia],
}
