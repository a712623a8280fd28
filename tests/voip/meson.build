suites += {
  'name': 'voip',
  'sources': files('capture.c', 'capture_test.c', 'deployment.c', 'scenarios_test.c'),
  'dependencies': [test_federation],
  'timeout': 300,
}
