suites += {
  'name': 'sip',
  'sources': files('call_test.c', 'focus.c'),
  'dependencies': [sip],
}
