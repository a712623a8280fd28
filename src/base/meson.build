base = declare_dependency(
  link_with: static_library(
    'base',
    files('audit.c', 'buffer.c', 'bytes.c', 'error.c', 'file.c', 'heap.c', 'id_map.c', 'id_set.c', 'log.c', 'memory.c',
          'name_map.c', 'queue.c', 'text.c'),
    kwargs: module,
  ),
  include_directories: includes,
)
