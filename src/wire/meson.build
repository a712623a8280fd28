wire = declare_dependency(
  link_with: static_library('wire', files('lists.c', 'message.c'), kwargs: module),
  dependencies: base,
)
