conference = declare_dependency(
  link_with: static_library('conference', files('conference.c', 'floor_set.c'), kwargs: module),
  dependencies: floor,
)
