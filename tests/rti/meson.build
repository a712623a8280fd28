rti_network = declare_dependency(
  link_with: static_library(
    'rti_network',
    files('modules.c', 'network.c'),
    dependencies: [rti, test_support],
  ),
  dependencies: rti,
)

suites += {
  'name': 'rti',
  'sources': files(
    'invitation_test.c',
    'limits_test.c',
    'mutation.c',
    'mutation_test.c',
    'naming_test.c',
    'protocol_test.c',
    'stage.c',
    'survey_test.c',
  ),
  'dependencies': rti_network,
}

suites += {
  'name': 'simulation',
  'sources': files(
    'simulation/announcement.c',
    'simulation/call.c',
    'simulation/declaration.c',
    'simulation/discovery.c',
    'simulation/floors.c',
    'simulation/keepsake.c',
    'simulation/membership.c',
    'simulation/naming.c',
    'simulation/news.c',
    'simulation/notices.c',
    'simulation/object.c',
    'simulation/ownership.c',
    'simulation/roster.c',
    'simulation/save.c',
    'simulation/schema.c',
    'simulation/simulation.c',
    'simulation/simulation_test.c',
    'simulation/support.c',
    'simulation/synchronization.c',
    'simulation/traffic.c',
  ),
  'dependencies': rti_network,
}
