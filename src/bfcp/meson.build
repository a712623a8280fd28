# libre's headers leave it to their user to say what the system has.
libre = declare_dependency(
  dependencies: dependency('libre', include_type: 'system'),
  compile_args: ['-DHAVE_INTTYPES_H', '-DHAVE_STDBOOL_H', '-DHAVE_INET6'],
)
bfcp_protocol = declare_dependency(
  link_with: static_library(
    'bfcp',
    files('answers.c', 'associations.c', 'codec.c', 'dtls.c', 'floor_ids.c', 'ledger.c',
          'participant.c', 'path.c', 'transactions.c', 'usher.c'),
    dependencies: [channel, libre],
    kwargs: module,
  ),
  dependencies: channel,
)

# The part of the server that joins BFCP to the RTI.
bfcp = declare_dependency(
  link_with: static_library(
    'floor_call',
    files('../server/floor_call.c', '../server/stand_in.c'),
    dependencies: [bfcp_protocol, rti],
    kwargs: module,
  ),
  dependencies: bfcp_protocol,
)
