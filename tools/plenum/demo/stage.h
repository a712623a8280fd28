/* Where a demo plays: a server, a federation, some federates, and a narrator who checks them. */
#ifndef PLENUM_TOOLS_DEMO_STAGE_H
#define PLENUM_TOOLS_DEMO_STAGE_H

#include "program.h"

enum { MAX_ACTORS = 8 };

/* A callback that has come, and that the script has yet to account for. */
struct delivery {
  char *fingerprint;
  json_t *callback;
};

/* A federate. Its name is one letter, so that a string of letters names several. */
struct actor {
  char name[2];
  struct command_session *session;
  plenum_rti *rti;
  plenum_federate handle; /* 0 once it has resigned */
  ARRAY(struct delivery) inbox;
};

struct stage {
  const struct options *options;
  plenum_module *modules;
  size_t module_count;
  struct fom *fom;
  struct server *own_server;
  const char *server;
  char *federation;     /* NULL until it exists */
  plenum_rti *director; /* creates, describes and destroys, but never joins */
  struct actor actors[MAX_ACTORS];
  size_t actor_count;
  size_t scenes, callbacks_checked;
};

/* What a demo has found, for its last line. The demo sets both, even if it fails. */
struct findings {
  json_t *counts;
  char *summary;
};

/* Reads the modules that the user gave, or else `built_in`. */
plenum_status stage_read_fom(struct stage *stage, plenum_module built_in);
/* Starts a focus unless the user named one, and creates the federation. */
plenum_status stage_open(struct stage *stage);
/* Adds a federate: A, then B, and so on. */
plenum_status stage_join(struct stage *stage, struct actor **actor);
plenum_status stage_resign(struct actor *actor, plenum_resign_action action);
/* Undoes as much as was done. It is a failure if the federation cannot be destroyed. */
plenum_status stage_close(struct stage *stage);

/* Waits until no federate is still opening UDP, so that best-effort data takes it if it can. */
plenum_status stage_await_paths(struct stage *stage);
/* Narrates how best-effort data has travelled, if there has been any. */
void stage_show_paths(struct stage *stage);

/* Fails if any federate has a callback, here or on its way, that no `expect` accounted for. */
plenum_status expect_nothing_else(struct stage *stage);
/* Waits for the next callback of each federate in `who`, and narrates it. Fails unless it has the
 * kind, object, class, federate, attributes, values and tag of `expected`. */
plenum_status expect(struct stage *stage, const char *who, plenum_event expected);
/* Narrates a call's refusal, and fails unless it was this one. */
plenum_status expect_refusal(struct stage *stage, const struct actor *actor, plenum_status status,
                             plenum_status expected);

/* narrator.c */
void narrate(const struct stage *stage, const char *format, ...) PRINTF_LIKE(2);
void narrate_scene(struct stage *stage, const char *title);
void narrate_action(const struct stage *stage, const struct actor *actor, const char *format, ...)
    PRINTF_LIKE(3);
void narrate_callback(const struct stage *stage, const char *who, json_t *callback);
void narrate_refusal(const struct stage *stage, const struct actor *actor, plenum_status status);
void narrate_path(const struct stage *stage, const struct actor *actor, json_t *path);
void narrate_tree(const struct stage *stage, json_t *description);
void narrate_outcome(const struct stage *stage, const struct findings *findings,
                     plenum_status status);

/* The demos. */
typedef plenum_status demo_function(struct stage *stage, struct findings *findings);
demo_function play_floors, play_seaport;

#endif
