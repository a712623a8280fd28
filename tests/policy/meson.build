suites += {
  'name': 'policy',
  'sources': files('../rti/stage.c', '../tools/plenum/run.c', 'chair_test.c', 'handover_test.c',
                   'operations_test.c',
                   'operator_test.c', 'policy_file_test.c', 'scene.c', 'secrecy_test.c'),
  'dependencies': [rti_network, configuration],
}
