/* The first demo: an object's life, and each way in which its attributes change hands. */
#include "built_in_foms.h"
#include "demo/cast.h"
#include "demo/stage.h"

struct play {
  struct stage *stage;
  struct actor *a, *b, *c;
  struct cast cast;
  plenum_object_class class;
  /* The first attribute is the one that changes hands. */
  plenum_attribute attributes[2], privilege;
  const char *class_name, *attribute_name;
  char *all_names, *object_name;
  plenum_object object;
  struct buffer values[2];
  unsigned updates;
};

/* A callback about the object, with some more members of plenum_event. */
#define EVENT(name, ...)                                                                           \
  ((plenum_event){.kind = PLENUM_EVENT_##name,                                                     \
                  .object = play->object,                                                          \
                  .object_class = play->class,                                                     \
                  __VA_ARGS__})
#define ONE(attribute) .attributes = (attribute), .attribute_count = 1

static plenum_status look_up_cast(struct play *play) {
  const struct cast *cast = &play->cast;
  plenum_rti *rti = play->a->rti;
  play->class_name = cast->class->short_name;
  play->attribute_name = cast->attributes[0]->name;
  play->object_name = format_text("my%s", play->class_name);
  play->all_names = cast->attribute_count == 1
                        ? copy_text(play->attribute_name)
                        : format_text("%s and %s", play->attribute_name, cast->attributes[1]->name);
  TRY(plenum_find_object_class(rti, cast->class->name, &play->class));
  for (size_t i = 0; i < cast->attribute_count; i++)
    TRY(plenum_find_attribute(rti, play->class, cast->attributes[i]->name, &play->attributes[i]));
  return plenum_find_attribute(rti, play->class, COMMAND_PRIVILEGE, &play->privilege);
}

static plenum_status set_up(struct play *play) {
  struct stage *stage = play->stage;
  TRY(stage_read_fom(stage, (plenum_module){"Airspace.xml", bytes_of_text(AIRSPACE_FOM)}));
  TRY(choose_cast(stage->fom, stage->options->class_name, &play->cast));
  TRY(stage_open(stage));
  TRY(stage_join(stage, &play->a));
  TRY(stage_join(stage, &play->b));
  TRY(stage_join(stage, &play->c));
  narrate(stage, "A, B and C have called %s and joined the conference %s. ← marks a callback.",
          stage->server, stage->federation);
  return look_up_cast(play);
}

/* Updates the first `count` attributes. `heard` becomes what a listener to the first should get. */
static plenum_status update(struct play *play, struct actor *actor, size_t count,
                            plenum_value *heard) {
  plenum_value values[2] = {0};
  for (size_t i = 0; i < count; i++) {
    sample_value(play->stage->fom, play->cast.attributes[i], play->updates, &play->values[i]);
    values[i] = (plenum_value){play->attributes[i], buffer_bytes(&play->values[i])};
  }
  play->updates++;
  *heard = values[0];
  return plenum_update(actor->rti, play->object, values, count, PLENUM_NO_TAG);
}

static plenum_status update_and_expect(struct play *play, struct actor *actor, size_t count,
                                       const char *listeners) {
  plenum_value heard;
  TRY(stage_await_paths(play->stage));
  TRY(update(play, actor, count, &heard));
  return expect(play->stage, listeners,
                EVENT(REFLECT, .federate = actor->handle, .values = &heard, .value_count = 1));
}

static json_t *find_conference(const json_t *parent, const char *name) {
  json_t *conferences = json_object_get(parent, "conferences");
  for (size_t i = 0; i < json_array_size(conferences); i++)
    if (text_equal(json_text_at(json_array_get(conferences, i), "name"), name))
      return json_array_get(conferences, i);
  return NULL;
}

/* A must be the speaker and hold any floor; B may have to be a listener; nobody else is there. */
static plenum_status check_conference(const struct play *play, const json_t *parent,
                                      const char *name, bool b_listens) {
  json_t *conference = find_conference(parent, name);
  json_t *delegates = json_pack("[{s:s, s:s}]", "federate", "A", "role", "speaker");
  if (b_listens)
    json_array_append_new(delegates, json_pack("{s:s, s:s}", "federate", "B", "role", "listener"));
  bool right = json_equal(delegates, json_object_get(conference, "delegates"));
  json_decref(delegates);
  json_t *floors = json_object_get(conference, "floors"), *floor = json_array_get(floors, 0);
  if (text_equal(json_text_at(conference, "kind"), "attribute"))
    right = right && json_array_size(floors) == 1 &&
            text_equal(json_text_at(floor, "object"), play->object_name) &&
            text_equal(json_text_at(floor, "holder"), "A");
  return right
             ? PLENUM_OK
             : failure(PLENUM_RTI_INTERNAL_ERROR, "the conference %s is not as it should be", name);
}

static plenum_status check_picture(const struct play *play, json_t *tree) {
  const struct cast *cast = &play->cast;
  json_t *class = find_conference(tree, cast->class->name);
  /* B also has a seat in each subclass's conference, and there may be dozens. */
  json_object_set_new(tree, "conferences", json_pack("[O*]", class));
  narrate_tree(play->stage, tree);
  TRY(check_conference(play, tree, cast->class->name, true));
  for (size_t i = 0; i < cast->attribute_count; i++)
    TRY(check_conference(play, class, cast->attributes[i]->name, i == 0));
  return check_conference(play, class, COMMAND_PRIVILEGE, false);
}

static plenum_status declare(struct play *play) {
  struct stage *stage = play->stage;
  narrate_action(stage, play->a, "publishes %s of %s, and registers %s", play->all_names,
                 play->class_name, play->object_name);
  TRY(plenum_publish(play->a->rti, play->class, play->attributes, play->cast.attribute_count));
  TRY(plenum_reserve_name(play->a->rti, play->object_name));
  TRY(expect(stage, "A", (plenum_event){.kind = PLENUM_EVENT_NAME_RESERVED}));
  TRY(plenum_register(play->a->rti, play->class, play->object_name, &play->object));
  narrate_action(stage, play->b, "subscribes to %s", play->attribute_name);
  TRY(plenum_subscribe(play->b->rti, play->class, play->attributes, 1));
  TRY(expect(stage, "B", EVENT(DISCOVER, .federate = play->a->handle)));
  json_t *tree = NULL;
  TRY(command_describe_federation(stage->director, stage->federation, 2, &tree));
  plenum_status status = check_picture(play, tree);
  json_decref(tree);
  return status;
}

static plenum_status announce(struct play *play) {
  narrate_action(play->stage, play->a, "updates %s", play->all_names);
  return update_and_expect(play, play->a, play->cast.attribute_count, "B");
}

/* A hands over what the taker has just asked for. */
static plenum_status release(struct play *play, struct actor *taker,
                             const plenum_attribute *attribute) {
  struct stage *stage = play->stage;
  TRY(plenum_acquire(taker->rti, play->object, attribute, 1, PLENUM_NO_TAG));
  TRY(expect(stage, "A", EVENT(RELEASE_REQUESTED, ONE(attribute))));
  TRY(plenum_divest_if_wanted(play->a->rti, play->object, attribute, 1, PLENUM_NO_TAG, NULL, NULL));
  return expect(stage, taker->name, EVENT(OWNERSHIP_ACQUIRED, ONE(attribute)));
}

static plenum_status pull(struct play *play) {
  narrate_action(play->stage, play->b, "publishes %s and asks for it; A agrees",
                 play->attribute_name);
  TRY(plenum_publish(play->b->rti, play->class, play->attributes, 1));
  return release(play, play->b, play->attributes);
}

static plenum_status push(struct play *play) {
  struct stage *stage = play->stage;
  const plenum_attribute *attribute = play->attributes;
  narrate_action(stage, play->c, "publishes and subscribes to %s", play->attribute_name);
  TRY(plenum_publish(play->c->rti, play->class, attribute, 1));
  TRY(plenum_subscribe(play->c->rti, play->class, attribute, 1));
  TRY(expect(stage, "C", EVENT(DISCOVER, .federate = play->a->handle)));
  narrate_action(stage, play->b, "offers it; C asks first, then A, and B confirms");
  TRY(plenum_offer(play->b->rti, play->object, attribute, 1, PLENUM_NO_TAG));
  TRY(expect(stage, "AC", EVENT(OWNERSHIP_OFFERED, ONE(attribute))));
  TRY(plenum_acquire_if_available(play->c->rti, play->object, attribute, 1, PLENUM_NO_TAG));
  TRY(expect(stage, "B", EVENT(OFFER_TAKEN, ONE(attribute))));
  TRY(plenum_acquire_if_available(play->a->rti, play->object, attribute, 1, PLENUM_NO_TAG));
  TRY(plenum_confirm_offer(play->b->rti, play->object, attribute, 1, PLENUM_NO_TAG));
  TRY(expect(stage, "C", EVENT(OWNERSHIP_ACQUIRED, ONE(attribute))));
  return expect(stage, "A", EVENT(OWNERSHIP_UNAVAILABLE, ONE(attribute)));
}

static plenum_status refuse(struct play *play) {
  plenum_value unheard;
  narrate_action(play->stage, play->a, "tries to update %s, and then C does", play->attribute_name);
  TRY(expect_refusal(play->stage, play->a, update(play, play->a, 1, &unheard),
                     PLENUM_ATTRIBUTE_NOT_OWNED));
  TRY(update_and_expect(play, play->c, 1, "B"));
  stage_show_paths(play->stage);
  return PLENUM_OK;
}

static plenum_status delete_by_privilege(struct play *play) {
  narrate_action(play->stage, play->c, "asks for the privilege; A agrees; C deletes %s",
                 play->object_name);
  TRY(release(play, play->c, &play->privilege));
  TRY(plenum_delete(play->c->rti, play->object, PLENUM_NO_TAG));
  return expect(play->stage, "AB", EVENT(REMOVE, .federate = play->c->handle));
}

static plenum_status resign(struct play *play) {
  plenum_federate leaver = play->a->handle;
  narrate_action(play->stage, play->a, "registers another %s, and resigns with delete_objects",
                 play->class_name);
  TRY(plenum_register(play->a->rti, play->class, NULL, &play->object));
  TRY(expect(play->stage, "BC", EVENT(DISCOVER, .federate = leaver)));
  TRY(stage_resign(play->a, PLENUM_DELETE_OBJECTS));
  return expect(play->stage, "BC", EVENT(REMOVE, .federate = leaver));
}

static const struct {
  const char *title;
  plenum_status (*act)(struct play *play);
} scenes[] = {
    {"Declaring takes a seat in a conference, and registering opens floors", declare},
    {"An update is an announcement, heard only in its attribute's conference", announce},
    {"A pull: the request for a floor reaches its holder alone", pull},
    {"A push with two takers: the first request wins", push},
    {"Only a floor's holder may announce on it", refuse},
    {"The privilege to delete is a floor like any other", delete_by_privilege},
    {"Resigning is a BYE", resign},
};

static plenum_status perform(struct play *play) {
  TRY(set_up(play));
  for (size_t i = 0; i < COUNT_OF(scenes); i++) {
    narrate_scene(play->stage, scenes[i].title);
    TRY(scenes[i].act(play));
    TRY(expect_nothing_else(play->stage));
  }
  return PLENUM_OK;
}

plenum_status play_floors(struct stage *stage, struct findings *findings) {
  struct play play = {.stage = stage};
  plenum_status status = perform(&play);
  findings->counts = json_pack("{s:I}", "callbacks_checked", (json_int_t)stage->callbacks_checked);
  findings->summary =
      format_text("All %zu callbacks were right, and no other came.", stage->callbacks_checked);
  for (size_t i = 0; i < COUNT_OF(play.values); i++)
    buffer_free(&play.values[i]);
  free(play.all_names);
  free(play.object_name);
  return status;
}
