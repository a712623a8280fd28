# libre's headers leave it to their user to say what the system has.
libre = declare_dependency(
  dependencies: dependency('libre', include_type: 'system'),
  compile_args: ['-DHAVE_INTTYPES_H', '-DHAVE_STDBOOL_H', '-DHAVE_INET6'],
)
libsrtp = dependency('libsrtp2', include_type: 'system')
udp = declare_dependency(
  link_with: static_library(
    'udp',
    files('address.c', 'agent.c', 'carrying.c', 'codec.c', 'gcm.c', 'handshake.c', 'lite.c',
          'mtu.c', 'opener.c', 'opening.c', 'path.c', 'protection.c', 'records.c', 'relay.c',
          'reports.c', 'rtcp.c', 'server.c', 'socket.c', 'survey.c', 'traffic.c'),
    files('../datagram/udp_carrier.c'),
    dependencies: [channel, libre, libsrtp],
    kwargs: module,
  ),
  dependencies: channel,
)
