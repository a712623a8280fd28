suites += {
  'name': 'resuming',
  'sources': files('../client/arena.c', 'cutter.c', 'cuts_test.c', 'grace_test.c'),
  'dependencies': [test_federation],
}
