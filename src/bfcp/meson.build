# libre's headers leave it to their user to say what the system has.
libre = declare_dependency(
  dependencies: dependency('libre', include_type: 'system'),
  compile_args: ['-DHAVE_INTTYPES_H', '-DHAVE_STDBOOL_H', '-DHAVE_INET6'],
)
bfcp = declare_dependency(
  link_with: static_library(
    'bfcp',
    files('answers.c', 'associations.c', 'codec.c', 'dtls.c', 'floor_ids.c', 'ledger.c',
          'participant.c', 'path.c', 'transactions.c', 'usher.c'),
    dependencies: [channel, libre],
    kwargs: module,
  ),
  dependencies: channel,
)
