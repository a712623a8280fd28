shared_module('steady', 'steady.c', override_options: ['b_sanitize=none'])
executable('probe', 'probe.cpp', dependencies: librti1516e)
suites += {'name': 'hot path', 'sources': files('counts_test.c'), 'dependencies': []}
