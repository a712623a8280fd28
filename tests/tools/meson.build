suites += {'name': 'plenumd', 'sources': files('plenumd_test.c'), 'dependencies': [libplenum]}
subdir('plenum')
