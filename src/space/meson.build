space = declare_dependency(
  link_with: static_library('space', files('index.c', 'split.c', 'tree.c'), kwargs: module),
  dependencies: base,
)
