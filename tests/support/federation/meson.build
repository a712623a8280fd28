# For usage.h: a macro around each service of the table. plenum_set_switch has one of its own.
noted_services = custom_target(
  input: meson.project_source_root() / 'src/client/services.h',
  output: 'noted_services.h',
  command: [find_program('awk'), '-F[(,]',
            '/^  X[(]/ && $2 != "set_switch" ' +
            '{ print "#define plenum_" $2 "(...) NOTED(" $2 ", __VA_ARGS__)" }', '@INPUT@'],
  capture: true,
)
test_federation = declare_dependency(
  link_with: static_library(
    'test_federation',
    files('bystanders.c', 'federates.c', 'leftovers.c', 'model.c', 'puppet.c', 'recorder.c',
          'shorthand.c', 'transcript.c', 'usage.c', 'venue.c'),
    noted_services,
    dependencies: [test_support, plenum_internals],
  ),
  sources: noted_services,
  dependencies: plenum_internals,
)
executable('puppet', 'puppet_main.c', dependencies: libplenum)
