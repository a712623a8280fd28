encoding_library = static_library(
  'encoding',
  files('numbers.c', 'reader.c', 'strings.c', 'writer.c'),
  dependencies: base,
  kwargs: module,
)
encoding = declare_dependency(link_with: encoding_library, dependencies: base)
