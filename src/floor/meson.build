floor = declare_dependency(
  link_with: static_library('floor', files('floor.c'), kwargs: module),
  dependencies: base,
)
