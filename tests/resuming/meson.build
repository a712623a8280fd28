suites += {
  'name': 'resuming',
  'sources': files('../client/arena.c', '../client/saving.c', 'cutter.c', 'cuts_test.c',
                   'grace_test.c'),
  'dependencies': [test_federation],
}
suites += {
  'name': 'best effort',
  'sources': files('../client/arena.c', 'best_effort_test.c', 'cutter.c'),
  'dependencies': [test_federation],
}
