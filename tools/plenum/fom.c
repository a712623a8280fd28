/* `plenum fom`: checks modules, and shows what they add up to. */
#include "program.h"

plenum_status read_model(const plenum_module *modules, size_t count, struct fom **fom) {
  struct fom_limits limits = FOM_DEFAULT_LIMITS;
  struct buffer *contents = NEW_ARRAY(struct buffer, count);
  plenum_module *loaded = NEW_ARRAY(plenum_module, count);
  plenum_status status = PLENUM_OK;
  for (size_t i = 0; i < count && status == PLENUM_OK; i++) {
    status = fom_load_module(&modules[i], limits.max_bytes, &contents[i]);
    const char *content = buffer_text(&contents[i]);
    loaded[i] = (plenum_module){modules[i].name, {content, contents[i].size}};
  }
  if (status == PLENUM_OK)
    status = fom_create(NULL, loaded, count, limits, fom);
  for (size_t i = 0; i < count; i++)
    buffer_free(&contents[i]);
  free(contents);
  free(loaded);
  return status;
}

/* {"name", "members": [{"name", "datatype"}], "subclasses"}, without what is inherited. */
static json_t *describe_class(const struct fom_hierarchy *hierarchy, uint32_t handle) {
  const struct fom_class *class = fom_class(hierarchy, handle);
  json_t *members = json_array(), *subclasses = json_array();
  ARRAY_EACH (id, &class->members) {
    const struct fom_member *member = fom_member(hierarchy, *id);
    if (member->declared_in == handle)
      json_array_append_new(
          members, json_pack("{s:s, s:s}", "name", member->name, "datatype", member->datatype));
  }
  ARRAY_EACH (child, &class->children)
    if (!fom_class(hierarchy, *child)->management)
      json_array_append_new(subclasses, describe_class(hierarchy, *child));
  return json_pack("{s:s, s:o, s:o}", "name", class->short_name, "members", members, "subclasses",
                   subclasses);
}

static void print_class(const json_t *class, const char *lead, const char *indent) {
  json_t *members = json_object_get(class, "members");
  json_t *subclasses = json_object_get(class, "subclasses");
  struct buffer names = {0};
  for (size_t i = 0; i < json_array_size(members); i++)
    buffer_print(&names, "%s%s", i ? ", " : ": ", json_text_at(json_array_get(members, i), "name"));
  print_line("%s%s%s", lead, json_text_at(class, "name"), buffer_text(&names));
  buffer_free(&names);
  for (size_t i = 0; i < json_array_size(subclasses); i++) {
    bool last = i + 1 == json_array_size(subclasses);
    char *next_lead = format_text("%s%s", indent, branch(last));
    char *next_indent = format_text("%s%s", indent, below_branch(last));
    print_class(json_array_get(subclasses, i), next_lead, next_indent);
    free(next_lead);
    free(next_indent);
  }
}

static void print_counts(size_t classes, const char *kind, size_t members, const char *member) {
  print_line("%zu %s class%s, declaring %zu %s%s", classes, kind, classes == 1 ? "" : "es", members,
             member, plural(members));
}

static void print_model(const struct fom *fom, bool as_json) {
  struct fom_counts counts = fom_count(fom);
  json_t *objects = describe_class(&fom->objects, FOM_ROOT_CLASS);
  json_t *interactions = describe_class(&fom->interactions, FOM_ROOT_CLASS);
  json_t *warnings = json_array();
  ARRAY_EACH (warning, &fom->warnings) {
    print_notice("warning: %s", *warning);
    json_array_append_new(warnings, command_json_string(*warning));
  }
  json_t *all = json_pack("{s:I, s:I, s:I, s:I, s:o, s:o, s:o}", "object_classes",
                          (json_int_t)counts.object_classes, "attributes_declared",
                          (json_int_t)counts.attributes_declared, "interaction_classes",
                          (json_int_t)counts.interaction_classes, "parameters_declared",
                          (json_int_t)counts.parameters_declared, "warnings", warnings, "objects",
                          objects, "interactions", interactions);
  if (as_json) {
    print_json(all);
    return;
  }
  print_class(objects, "", "");
  print_class(interactions, "", "");
  print_line("%s", "");
  print_counts(counts.object_classes, "object", counts.attributes_declared, "attribute");
  print_counts(counts.interaction_classes, "interaction", counts.parameters_declared, "parameter");
  json_decref(all);
}

enum exit_status run_fom(const struct options *options) {
  plenum_module *modules = modules_at(options->operands.items, options->operands.count);
  struct fom *fom = NULL;
  plenum_status status = read_model(modules, options->operands.count, &fom);
  if (status == PLENUM_OK)
    print_model(fom, options->json);
  fom_free(fom);
  free(modules);
  return report(status);
}
