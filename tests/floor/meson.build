suites += {'name': 'floor', 'sources': files('floor_test.c'), 'dependencies': floor}
