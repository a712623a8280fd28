test_federation = declare_dependency(
  link_with: static_library(
    'test_federation',
    files('bystanders.c', 'federates.c', 'leftovers.c', 'model.c', 'puppet.c', 'recorder.c',
          'shorthand.c', 'transcript.c', 'venue.c'),
    dependencies: [test_support, plenum_internals],
  ),
  dependencies: plenum_internals,
)
executable('puppet', 'puppet_main.c', dependencies: libplenum)
