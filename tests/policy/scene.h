/* A focus under a policy, and callers that write their own frames and so skip every check. */
#ifndef PLENUM_TESTS_POLICY_SCENE_H
#define PLENUM_TESTS_POLICY_SCENE_H

#include "rti/federation/oversight.h"
#include "rti/stage.h"
#include "server/policy_file.h"
#include "wire/lists.h"

extern struct stage stage;

/* Reads this text as the file "roles.conf". */
plenum_status read_policy(const char *text, struct policy **policy);

/* Opens the stage with no policy. All is freed by end_scene. */
void begin_scene(void);
void enforce(const char *policy_text);
void end_scene(void);

/* `identity` may be NULL. A caller that was refused has no guest. */
struct connection *call_as(const char *identity, enum admission admission, const char *federation);
/* The same for one that has a federate's half, and has joined under that name. */
struct connection *join_as_user(const char *identity);

/* Gives the reply's status, or that for which the call would have been ended. */
plenum_status send_raw(struct connection *caller, struct message message);
/* Publishes or subscribes to one attribute, or with NULL to an interaction class. */
plenum_status declare_raw(struct connection *caller, enum direction direction, const char *class,
                          const char *attribute);
/* Until the next call. */
plenum_bytes one_handle(uint32_t handle);
const struct fom *scene_fom(void);

/* "identity operation" for each refusal since the last call, a line each. */
const char *take_audit(void);

#endif
