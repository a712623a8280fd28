/* One focus and any number of federates' halves, joined by queues in memory. Nothing moves until it
 * is told to, or until a federate waits for a reply. */
#ifndef PLENUM_TESTS_RTI_NETWORK_H
#define PLENUM_TESTS_RTI_NETWORK_H

#include "rti/federate/services.h"
#include "rti/federation/focus.h"

/* A federate's half and its way to the focus. It outlasts its calls, and goes with its network. */
struct connection {
  struct network *network;
  struct federate *federate;
  struct uplink uplink;
  struct guest *guest; /* NULL between calls */
  enum admission admission;
  struct queue to_focus, outbox, to_federate;
  bool is_stalled; /* what the focus writes stays in its outbox */
  char *fault;     /* why either end broke the call off, or NULL */
  void *owner;
};

/* Lets a test watch the frames and choose the order in which they move. Any member may be NULL. */
struct network_tap {
  void (*reaching_focus)(struct connection *from, plenum_bytes frame);
  void (*leaving_focus)(struct connection *to, plenum_bytes frame);
  /* Everything that one frame or departure caused has left the focus. */
  void (*focus_finished)(struct connection *cause);
  void (*reaching_federate)(struct connection *to, plenum_bytes frame);
  /* Takes the place of network_step while a federate waits. */
  bool (*step)(struct connection *waiting);
};

struct listed_federation {
  char *name, *time_implementation;
};

/* A save, as the focus wrote it. A test may change its bytes. */
struct stored_save {
  char *federation, *label;
  struct buffer bytes;
};

struct network {
  struct focus *focus;
  struct focus_limits limits;
  struct network_tap tap;
  ARRAY(struct connection *) connections;
  ARRAY(struct listed_federation) directory;
  ARRAY(struct stored_save) saves;
  bool is_storage_full; /* writing a save fails */
  struct connection *visitor;
  void *owner;
};

struct network *network_new(struct focus_limits limits);
void network_free(struct network *network);

/* Moves a frame each way on every connection, and lets the focus do a slice of its work. Returns
 * false if nothing was left to do. */
bool network_step(struct network *network);
void network_settle(struct network *network);

/* The bytes of a save until the next is written, or NULL. */
struct buffer *network_saved_bytes(struct network *network, const char *federation,
                                   const char *label);

/* A fresh control call, which lasts until the next. */
struct uplink *network_visit(struct network *network, const char *federation);

struct connection *connection_new(struct network *network);
/* Ends any earlier call. The invitation's outbox and owner are filled in here. */
plenum_status connection_dial(struct connection *connection, struct invitation invitation);
/* The focus dismisses its guest, and whatever was on its way is lost. */
void connection_hang_up(struct connection *connection);
/* Dials and joins, and hangs up if that fails. */
plenum_status connection_join(struct connection *connection, const char *federation,
                              const char *name, const plenum_module *modules, size_t count);

/* Each moves one frame, and returns false if there was none. */
bool connection_step_up(struct connection *connection);
bool connection_step_down(struct connection *connection);

#endif
