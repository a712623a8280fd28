suites += {
  'name': 'handover',
  'sources': files('../client/arena.c', '../client/saving.c', 'crossing_test.c', 'offer_test.c', 'parties.c', 'standard_test.c',
                   'timed_test.c'),
  'dependencies': [test_federation],
}
