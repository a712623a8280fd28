fom_dependencies = [base, jansson, libm, threads, dependency('libxml-2.0', include_type: 'system')]
fom = declare_dependency(
  link_with: static_library(
    'fom',
    files('arena.c', 'charset.c', 'create.c', 'datatype.c', 'fed.c', 'image_read.c',
          'image_write.c', 'json_text.c', 'load.c', 'merge.c', 'merge_classes.c',
          'merge_datatypes.c', 'merge_properties.c', 'merge_tables.c', 'mim.c', 'mim_classes.c',
          'model.c', 'node.c', 'number.c', 'query.c', 'read_datatype.c', 'source.c', 'value.c',
          'value_decode.c', 'value_encode.c', 'value_encode_scalar.c', 'xml.c'),
    dependencies: fom_dependencies,
    kwargs: module,
  ),
  dependencies: base,
)
