# All but main(), so that tests can reach the parts.
program = declare_dependency(
  link_with: static_library(
    'program',
    files('answer.c', 'bench/backlog.c', 'bench/bench.c', 'bench/child.c', 'bench/classes.c',
          'bench/federates.c', 'bench/figures.c', 'bench/floor.c', 'bench/gauges.c',
          'bench/grants.c', 'bench/joins.c', 'bench/objects.c', 'bench/regions.c',
          'bench/team.c', 'bench/updates.c',
          'bench/age.c', 'bench/pair.c', 'bench/track.c', 'bench/trajectory.c',
          'bench/handover.c', 'bench/move.c', 'bench/ways.c',
          'demo/seaport.c', 'demo/seaport/auditor.c', 'demo/seaport/cargo.c',
          'demo/seaport/ledger.c', 'demo/seaport/model.c', 'demo/seaport/port.c',
          'demo/seaport/run.c', 'demo/seaport/ship.c', 'demo/seaport/yard.c',
          'ca.c', 'clocks.c', 'demo/cast.c', 'demo/demo.c',
          'demo/floors.c', 'demo/narrator.c', 'demo/stage.c', 'editor.c', 'federation.c', 'fom.c',
          'doctor/advice.c', 'doctor/certificate.c', 'doctor/channel.c', 'doctor/credentials.c',
          'doctor/doctor.c', 'doctor/first_hop.c', 'doctor/measures.c', 'doctor/names.c',
          'doctor/reach.c', 'doctor/relays.c', 'doctor/udp.c',
          'options.c', 'output.c', 'prompt.c', 'refer.c', 'shell.c', 'signals.c', 'tree.c',
          'user.c', 'watch.c'),
    dependencies: [command, plenum_internals, built_in_foms, libm,
                   dependency('libedit', include_type: 'system')],
  ),
  dependencies: [command, plenum_internals],
  include_directories: include_directories('.'),
)

executable('plenum', 'main.c', dependencies: program, install: true)
