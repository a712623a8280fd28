/* Saving and restoring at the focus. */
#ifndef PLENUM_RTI_FEDERATION_SAVE_H
#define PLENUM_RTI_FEDERATION_SAVE_H

#include "rti/federation/state.h"

struct save {
  char *label;
  uint64_t time;    /* as a field */
  uint64_t attempt; /* 0 until it is initiated */
  size_t awaited; /* members that have not finished, and then those that have not sent a snapshot */
  bool is_collecting;
  char *failure; /* who reported one */
};

/* The saved federation is built beside the running one, and takes its place only if all goes well.
 */
struct restore {
  uint64_t attempt;
  struct federation *saved;
  struct id_map restored_as; /* present handles to saved ones */
  size_t awaited;
  char *failure;
};

/* save.c */
request_handler on_request_save, on_save_progress, on_query_save, on_snapshot;
plenum_status check_no_save_or_restore(const struct federation *federation);
bool pending_save_time(const struct federation *federation, time_value *time);
void initiate_save_if_ready(struct federation *federation);
/* Ends the save or the restore that is under way. `deed` follows the member's name. */
void end_attempt_because_of(const struct member *member, plenum_reason reason, const char *deed);
/* Because a member is leaving. */
void fail_save_or_restore(struct member *member);
void drop_save(struct federation *federation);
/* Each member's handle, stage and, if `restored_as` is not NULL, saved handle. */
plenum_bytes pack_progress(const struct federation *federation, bool is_under_way,
                           const struct id_map *restored_as);

/* restore.c */
request_handler on_request_restore, on_restore_progress, on_query_restore;
void fail_restore(struct federation *federation, plenum_reason reason, const char *explanation);

/* save_write.c */
void write_federation(const struct federation *federation, struct buffer *out);

/* save_read.c. The saved federation shares the present one's model, and its members have no guests.
 */
plenum_status read_federation(const struct federation *present, plenum_bytes bytes,
                              struct federation **saved);
/* Frees a federation that shares its model, members and all, and tells nobody. */
void discard_federation(struct federation *federation);

#endif
