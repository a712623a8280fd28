server_dependencies = [rti, channel, udp, sip, bfcp]
server = declare_dependency(
  link_with: static_library(
    'server',
    files(
      'admission.c',
      'client_hello.c',
      'doors.c',
      'floor_call.c',
      'floor_control.c',
      'lobby.c',
      'reactor.c',
      'referral.c',
      'registry.c',
      'roster_feed.c',
      'server.c',
      'session.c',
      'stand_in.c',
      'storage.c',
      'tickets.c',
      'udp_answer.c',
      'worker.c',
    ),
    dependencies: server_dependencies,
    kwargs: module,
  ),
  dependencies: server_dependencies,
)

# Apart from the server, so that a federate with an embedded one does not carry inih.
configuration_dependencies = [server, dependency('inih', include_type: 'system')]
configuration = declare_dependency(
  link_with: static_library(
    'configuration',
    files('configuration.c', 'configuration_value.c', 'ini_file.c', 'policy_file.c'),
    dependencies: configuration_dependencies,
    kwargs: module,
  ),
  dependencies: configuration_dependencies,
)
