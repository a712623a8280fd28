suites += {
  'name': 'sip',
  'sources': files('answerer_test.c', 'call_test.c', 'focus.c', 'peer.c'),
  'dependencies': [sip],
}
suites += {
  'name': 'sipp',
  'sources': files('peer.c', 'sipp_test.c'),
  'dependencies': [libplenum, jansson],
}
