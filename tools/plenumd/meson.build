plenumd = executable(
  'plenumd',
  files('main.c', 'options.c'),
  dependencies: [server, configuration],
  install: true,
)
