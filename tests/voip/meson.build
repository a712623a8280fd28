suites += {
  'name': 'voip',
  'sources': files('capture.c', 'capture_test.c', 'deployment.c', 'guide_test.c',
                   'scenarios_test.c'),
  'dependencies': [test_federation],
}
