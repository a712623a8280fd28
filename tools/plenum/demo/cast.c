#include "demo/cast.h"

/* The value must read back the same, or the story would be confusing. */
static bool try_json(const struct fom *fom, const char *datatype, const char *json,
                     struct buffer *value) {
  value->size = 0;
  bool fits = fom_value_from_json(fom, datatype, json, value) == PLENUM_OK;
  if (fits) {
    char *decoded = fom_value_to_json(fom, datatype, buffer_bytes(value));
    fits = text_starts_with(decoded, json);
    free(decoded);
  }
  return fits && value->size;
}

int sample_value(const struct fom *fom, const struct fom_member *attribute, unsigned turn,
                 struct buffer *value) {
  const char *datatype = attribute->datatype;
  char *zero = fom_zero_value(fom, datatype);
  /* An enumeration would take any number too, but its zero is a name. */
  char *simple = text_equal(zero, "0") ? format_text("%u", 1000 * (turn + 1))
                                       : format_text("\"PLN%u\"", turn + 1);
  int score = try_json(fom, datatype, simple, value) ? 2 : try_json(fom, datatype, zero, value);
  free(simple);
  free(zero);
  if (!score) {
    value->size = 0;
    buffer_append(value, (uint8_t[]){0, 0, 0, (uint8_t)(turn + 1)}, 4);
  }
  return score;
}

/* Picks the attributes whose values read best. Returns a score, which is 0 if there are none. */
static int audition(const struct fom *fom, const struct fom_class *class, struct cast *cast) {
  *cast = (struct cast){.class = class};
  int scores[2] = {0, 0};
  struct buffer value = {0};
  ARRAY_EACH (handle, &class->members) {
    if (*handle == FOM_PRIVILEGE)
      continue;
    const struct fom_member *attribute = fom_member(&fom->objects, *handle);
    int score = 3 + sample_value(fom, attribute, 0, &value);
    size_t place = score > scores[0] ? 0 : 1;
    if (score <= scores[place])
      continue;
    scores[1] = scores[0];
    cast->attributes[1] = cast->attributes[0];
    scores[place] = score;
    cast->attributes[place] = attribute;
  }
  buffer_free(&value);
  cast->attribute_count = (size_t)(scores[0] > 0) + (size_t)(scores[1] > 0);
  /* Subclasses would add conferences to the picture. */
  return 2 * (scores[0] + scores[1]) + (scores[0] && !class->children.count);
}

plenum_status choose_cast(const struct fom *fom, const char *name, struct cast *cast) {
  const struct fom_class *named = NULL;
  if (name) {
    TRY(fom_find_class(&fom->objects, name, &named));
    if (named->management)
      return failure(PLENUM_INVALID_ARGUMENT,
                     "%s is a management class, whose objects are the "
                     "RTI's; the demo needs another",
                     named->name);
    if (!audition(fom, named, cast))
      return failure(PLENUM_INVALID_ARGUMENT, "%s has no attribute for the demo to update",
                     named->name);
    return PLENUM_OK;
  }
  int best = 0;
  ARRAY_EACH (class, &fom->objects.classes) {
    struct cast candidate;
    int score = (*class)->management ? 0 : audition(fom, *class, &candidate);
    if (score > best) {
      best = score;
      *cast = candidate;
    }
  }
  return best ? PLENUM_OK
              : failure(PLENUM_INVALID_ARGUMENT, "the demo needs an object class that has an "
                                                 "attribute, and this FOM has none of its own");
}
