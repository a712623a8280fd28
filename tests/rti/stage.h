/* A federation of the base module, and short ways to set a scene in it. Each of these asserts that
 * its calls succeed. */
#ifndef PLENUM_TESTS_RTI_STAGE_H
#define PLENUM_TESTS_RTI_STAGE_H

#include "rti/modules.h"
#include "rti/network.h"
#include "support/suite.h"

#define FEDERATION "staged"

struct stage {
  struct network *network;
  plenum_object_class vehicle, aircraft;
  plenum_attribute position, speed;
  plenum_interaction_class signal;
  plenum_parameter strength;
};

struct stage open_stage(struct focus_limits limits);
plenum_status create_base_federation(struct network *network, const char *name);
struct connection *enter(const struct stage *stage, const char *name);

/* These declare the position of vehicles, and signals. */
struct connection *enter_publisher(const struct stage *stage, const char *name);
struct connection *enter_subscriber(const struct stage *stage, const char *name);
void subscribe_to_position(const struct stage *stage, struct connection *subscriber);

plenum_object register_vehicle(const struct stage *stage, struct connection *publisher,
                               const char *name);
plenum_status update_position(const struct stage *stage, struct connection *publisher,
                              plenum_object object, plenum_bytes value);

/* These let the network settle first. The event lasts until the next is taken. */
plenum_event expect_event(struct connection *connection, plenum_event_kind kind);
void expect_no_event(struct connection *connection);
void expect_position(struct connection *subscriber, plenum_object object, const char *text);

/* Empties a queue, and returns how many of its frames had this type. */
size_t take_frames(struct queue *queue, enum message_type type);

#endif
