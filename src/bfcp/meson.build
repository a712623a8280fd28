bfcp = declare_dependency(
  link_with: static_library(
    'bfcp',
    files('answers.c', 'associations.c', 'codec.c', 'dtls.c', 'floor_ids.c', 'ledger.c',
          'participant.c', 'path.c', 'transactions.c', 'usher.c'),
    dependencies: [udp, libre],
    kwargs: module,
  ),
  dependencies: udp,
)
