server_dependencies = [rti, channel, sip]
server = declare_dependency(
  link_with: static_library(
    'server',
    files('admission.c', 'lobby.c', 'reactor.c', 'registry.c', 'server.c', 'session.c', 'worker.c'),
    dependencies: server_dependencies,
    kwargs: module,
  ),
  dependencies: server_dependencies,
)
