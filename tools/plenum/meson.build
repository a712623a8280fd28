plenum = executable(
  'plenum',
  files('bench/bench.c', 'bench/child.c', 'bench/updates.c', 'demo/cast.c', 'demo/demo.c',
        'demo/floors.c', 'demo/narrator.c', 'demo/stage.c', 'editor.c', 'federation.c', 'fom.c',
        'main.c', 'options.c', 'output.c', 'shell.c', 'signals.c', 'tree.c', 'watch.c'),
  dependencies: [command, plenum_internals, built_in_foms,
                 dependency('libedit', include_type: 'system')],
  install: true,
)
