suites += {
  'name': 'client',
  'sources': files('advance_test.c', 'advisory_test.c', 'arena.c', 'callbacks_test.c',
                   'connection_test.c', 'declaration_test.c', 'federation_test.c',
                   'field_cases_test.c', 'model_test.c', 'modules_test.c', 'object_test.c',
                   'ownership_test.c', 'preconditions_test.c', 'region_test.c', 'resign_test.c',
                   'restore_test.c', 'save_faults_test.c', 'save_test.c', 'saved_state_test.c',
                   'saving.c', 'services_test.c', 'sizes_test.c', 'support_test.c',
                   'synchronization_test.c', 'threads_test.c', 'time_test.c', 'timestamp_test.c',
                   'transport_test.c'),
  'dependencies': [test_federation, jansson],
}

suites += {
  'name': 'management',
  'sources': files('management_fixture.c', 'management_objects_test.c',
                   'management_reports_test.c', 'management_services_test.c'),
  'dependencies': [test_federation],
}
