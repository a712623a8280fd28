channel_dependencies = [wire, threads, dependency('openssl', version: '>=3.0', include_type: 'system')]
channel = declare_dependency(
  link_with: static_library(
    'channel',
    files('channel.c', 'continuity.c', 'datagram/merger.c', 'datagram/packet.c',
          'datagram/precedence.c', 'datagram/sorter.c',
          'notation.c', 'socket.c', 'stream.c', 'thread.c', 'tls.c', 'tunnel.c'),
    dependencies: channel_dependencies,
    kwargs: module,
  ),
  dependencies: channel_dependencies,
)
