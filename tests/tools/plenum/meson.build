suites += {
  'name': 'plenum',
  'sources': files('bench_test.c', 'ca_test.c', 'demo_test.c', 'examples_test.c',
                   'federation_test.c', 'fom_test.c', 'run.c', 'shell_test.c', 'usage_test.c',
                   'user_test.c', 'watch_test.c'),
  'dependencies': [identity, jansson],
}
suites += {
  'name': 'seaport',
  'sources': files('ledger_test.c', 'run.c', 'seaport_test.c'),
  'dependencies': [built_in_foms, program],
}
suites += {'name': 'bench move', 'sources': files('move_test.c'), 'dependencies': program}
suites += {'name': 'demo stage', 'sources': files('stage_test.c'), 'dependencies': program}
suites += {
  'name': 'call out',
  'sources': files('../../sip/peer.c', 'call_out_test.c', 'run.c'),
  'dependencies': [identity, jansson],
}
suites += {
  'name': 'doctor',
  'sources': files('checkup.c', 'doctor_firewall_test.c', 'doctor_identity_test.c', 'doctor_test.c',
                   'doctor_udp_test.c', 'run.c'),
  'dependencies': [test_federation, jansson],
}
