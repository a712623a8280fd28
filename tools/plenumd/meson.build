plenumd = executable(
  'plenumd',
  files('journal.c', 'main.c', 'options.c'),
  dependencies: [server, configuration],
  install: true,
)
