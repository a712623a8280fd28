/* The records of a save, which docs/saves.md specifies. They have the form of the channel's frames,
 * with types of their own. The focus writes the save, and in it a snapshot from each federate's
 * half. */
#ifndef PLENUM_RTI_RECORDS_H
#define PLENUM_RTI_RECORDS_H

#include "rti/declaration.h"
#include "wire/message.h"

/* The numbers never change. */
enum record_type {
  RECORD_END = 1,
  RECORD_FEDERATION = 2,
  RECORD_MEMBER = 3,
  RECORD_CLOCK = 4,
  RECORD_REGIONS = 5,
  RECORD_CLASS_DECLARATION = 6,
  RECORD_INTERACTION_DECLARATION = 7,
  RECORD_INTERACTION_CHOICES = 8,
  RECORD_NAME = 9,
  RECORD_OBJECT = 10,
  RECORD_STAKE = 11,
  RECORD_ASSOCIATIONS = 12,
  RECORD_FORMER_LISTENERS = 13,
  RECORD_SYNC_POINT = 14,
  RECORD_QUEUED = 15,
  RECORD_RETRACTABLE = 16,
  RECORD_SNAPSHOT = 17,
  RECORD_UNDELIVERED = 18,
  RECORD_MANAGEMENT = 19,
  RECORD_TALLY = 20,
  RECORD_HANDOVER = 21,
  RECORD_PARTY = 22,
  RECORD_TYPE_LIMIT
};

/* A SNAPSHOT message carries at most this much. */
enum { SNAPSHOT_PART_BYTES = 256 * 1024 };

static inline void write_record(struct queue *out, enum record_type type, struct message record) {
  record.type = (enum message_type)type;
  message_write(out, &record);
}

/* `federate` goes into each record. */
void write_declaration_records(struct queue *out, plenum_federate federate,
                               const struct declarations *declarations);

static inline enum class_kind kind_of_record(const struct message *record) {
  return (enum record_type)record->type == RECORD_CLASS_DECLARATION ? OBJECT_CLASSES
                                                                    : INTERACTION_CLASSES;
}

/* Gives the next part of some bytes as a SNAPSHOT message. Returns false after the last. */
bool next_snapshot_part(struct reader *rest, uint64_t attempt, struct message *part);

#endif
