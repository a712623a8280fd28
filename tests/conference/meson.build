suites += {
  'name': 'conference',
  'sources': files('audience_test.c', 'conference_test.c', 'floor_set_test.c'),
  'dependencies': conference,
}
