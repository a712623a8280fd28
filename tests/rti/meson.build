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
    'declaration_test.c',
    'invitation_test.c',
    'limits_test.c',
    'logical_time_test.c',
    'mutation.c',
    'mutation_acts.c',
    'mutation_handovers.c',
    'mutation_save_test.c',
    'mutation_test.c',
    'naming_test.c',
    'protocol_test.c',
    'region_test.c',
    'stage.c',
    'survey_test.c',
    'time_test.c',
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

suites += {
  'name': 'region simulation',
  'sources': files(
    'region_simulation/choices.c',
    'region_simulation/data.c',
    'region_simulation/declarations.c',
    'region_simulation/events.c',
    'region_simulation/membership.c',
    'region_simulation/objects.c',
    'region_simulation/quiet.c',
    'region_simulation/region_simulation_test.c',
    'region_simulation/regions.c',
    'region_simulation/schema.c',
    'region_simulation/traffic.c',
    'region_simulation/truth.c',
    'region_simulation/world.c',
  ),
  'dependencies': rti_network,
}

suites += {
  'name': 'time simulation',
  'sources': files(
    'time_simulation/events.c',
    'time_simulation/membership.c',
    'time_simulation/messages.c',
    'time_simulation/model_mail.c',
    'time_simulation/model_save.c',
    'time_simulation/model_time.c',
    'time_simulation/saving.c',
    'time_simulation/schema.c',
    'time_simulation/simulation.c',
    'time_simulation/simulation_test.c',
    'time_simulation/time.c',
    'time_simulation/traffic.c',
  ),
  'dependencies': [rti_network, meson.get_compiler('c').find_library('m', required: false)],
}

suites += {
  'name': 'handover simulation',
  'sources': files(
    'handover_simulation/calls.c',
    'handover_simulation/custody.c',
    'handover_simulation/deals.c',
    'handover_simulation/events.c',
    'handover_simulation/loss_test.c',
    'handover_simulation/moves.c',
    'handover_simulation/quiet.c',
    'handover_simulation/saving.c',
    'handover_simulation/simulation_test.c',
    'handover_simulation/world.c',
  ),
  'dependencies': rti_network,
}
