#include "policy/scene.h"

#include "base/file.h"
#include "rti/federate/lookup.h"

struct stage stage;
static struct policy *in_force;
static struct fom *model;
static struct buffer audited, taken, handle_field_room;

static void record(const struct refusal_record *refusal) {
  buffer_print(&audited, "%s %s\n", refusal->who.identity ?: "anonymous", refusal->operation);
}

const char *take_audit(void) {
  buffer_free(&taken);
  taken = audited;
  audited = (struct buffer){0};
  return buffer_text(&taken);
}

plenum_status read_policy(const char *text, struct policy **policy) {
  const char *path = scratch_path("roles.conf");
  ck_assert_int_eq(file_replace(path, bytes_of_text(text)), 0);
  return policy_file_read(path, policy);
}

void begin_scene(void) {
  plenum_module base = test_module(BASE_MODULE);
  assert_ok(fom_create(NULL, &base, 1, FOM_DEFAULT_LIMITS, &model));
  stage = open_stage(FOCUS_DEFAULT_LIMITS);
  audit_set_sink(record);
}

const struct fom *scene_fom(void) {
  return model;
}

void enforce(const char *policy_text) {
  struct policy *policy = NULL;
  assert_ok(read_policy(policy_text, &policy));
  focus_set_policy(stage.network->focus, policy);
  policy_free(in_force);
  in_force = policy;
}

void end_scene(void) {
  network_free(stage.network);
  policy_free(in_force);
  fom_free(model);
}

struct connection *call_as(const char *identity, enum admission admission, const char *federation) {
  struct connection *caller = connection_new(stage.network);
  caller->is_stalled = true;
  connection_dial(caller,
                  (struct invitation){admission, federation, identity, .identity = identity});
  return caller;
}

struct connection *join_as_user(const char *identity) {
  struct connection *caller = call_as(identity, ADMIT_JOINER, FEDERATION);
  caller->is_stalled = false;
  assert_ok(federate_join(caller->federate, &caller->uplink, identity, NULL, NULL, 0, NULL));
  return caller;
}

plenum_status send_raw(struct connection *caller, struct message message) {
  struct queue frames = {0};
  message_write(&frames, &message);
  plenum_status status = focus_receive(caller->guest, frame_take(&frames));
  queue_free(&frames);
  for (struct message answer; message_read(frame_take(&caller->outbox), &answer);)
    if (answer.type == MESSAGE_REPLY && answer.code)
      status = failure(answer.code, "%s", answer.text);
  return status;
}

plenum_bytes one_handle(uint32_t handle) {
  return pack_handles(&handle_field_room, &(struct id_set){&handle, 1, 1});
}

plenum_status declare_raw(struct connection *caller, enum direction direction, const char *class,
                          const char *attribute) {
  enum class_kind kind = attribute ? OBJECT_CLASSES : INTERACTION_CLASSES;
  struct message message = {attribute ? MESSAGE_DECLARE_CLASS : MESSAGE_DECLARE_INTERACTION,
                            .class = 0};
  struct binding binding = {.attribute = WHOLE_INTERACTION};
  struct buffer packed = {0};
  assert_ok(lookup_class(model, kind, class, &message.class));
  if (attribute)
    assert_ok(lookup_member(model, kind, message.class, attribute, &binding.attribute));
  if (direction == PUBLISHING)
    message.handles = one_handle(binding.attribute);
  else
    message.bindings = pack_bindings(&packed, &(binding_list){&binding, 1, 1});
  plenum_status status = send_raw(caller, message);
  buffer_free(&packed);
  return status;
}
