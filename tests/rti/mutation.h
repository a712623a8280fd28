/* Spoiling real frames at random. */
#ifndef PLENUM_TESTS_RTI_MUTATION_H
#define PLENUM_TESTS_RTI_MUTATION_H

#include "rti/dice.h"
#include "rti/stage.h"

/* Copies of the frames that have passed, by type. */
struct recording {
  ARRAY(struct buffer) frames[MESSAGE_TYPE_LIMIT];
  struct id_set types;
};

/* Two members use every service on each other, and stay joined with business unfinished. */
struct scene {
  struct stage stage;
  struct connection *honest, *suspect;
  plenum_object honest_car, suspect_car;
  struct recording to_focus, to_federates;
};

#define SCENE_SAVE "scene"

void play_scene(struct scene *scene);
void clear_scene(struct scene *scene);
void take_all_events(const struct scene *scene);

/* mutation_acts.c. The acts need the module to have been added. */
plenum_module beacon_module(void);
void play_later_acts(const struct scene *scene);

/* mutation_handovers.c */
void play_handovers(const struct scene *scene);
void answer_all_handovers(struct federate *federate, uint32_t code);

/* Changes may draw on the recording's frames. */
void append_mutant(struct dice *dice, const struct recording *recording, plenum_bytes original,
                   unsigned changes, struct buffer *out);

/* Writes a changed copy of one of the frames. Its length is still right, as a channel makes sure.
 */
void write_mutant(struct dice *dice, const struct recording *recording, struct queue *out);

#endif
