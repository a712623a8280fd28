encoding = declare_dependency(
  link_with: static_library(
    'encoding',
    files('numbers.c', 'reader.c', 'strings.c', 'writer.c'),
    dependencies: base,
    kwargs: module,
  ),
  dependencies: base,
)
