# It uses only the public C API, so a program may pair it with either form of the library.
command = declare_dependency(
  link_with: static_library(
    'command',
    files('arguments.c', 'complete.c', 'connection.c', 'declaration.c', 'event.c', 'federation.c',
          'handover.c', 'help.c', 'json.c', 'line.c', 'lots.c', 'model.c', 'object.c',
          'ownership.c', 'ranges.c', 'region.c', 'render.c', 'save.c', 'session.c', 'setting.c',
          'support.c', 'table.c', 'time.c', 'values.c'),
    dependencies: [base, jansson],
    c_args: '-Wno-unused-parameter', # a function in a table need not use all that it is given
    kwargs: module,
  ),
  dependencies: [base, jansson],
)
