suites += {
  'name': 'configuration',
  'sources': files('configuration_test.c'),
  'dependencies': [configuration],
}
