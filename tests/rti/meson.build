rti_network = declare_dependency(
  link_with: static_library(
    'rti_network',
    files('modules.c', 'network.c'),
    dependencies: [rti, test_support],
  ),
  dependencies: rti,
)

suites += {'name': 'rti', 'sources': files('naming_test.c', 'protocol_test.c', 'stage.c'), 'dependencies': rti_network}
