#include "rti/records.h"

#include "wire/lists.h"

void write_declaration_records(struct queue *out, plenum_federate federate,
                               const struct declarations *declarations) {
  struct buffer published = {0}, subscriptions = {0};
  for (enum class_kind kind = 0; kind < CLASS_KINDS; kind++) {
    uint64_t *classes = id_map_sorted_ids(&declarations->at[kind]);
    for (size_t i = 0; i < declarations->at[kind].count; i++) {
      const struct class_declaration *declaration =
          declaration_at(declarations, kind, (uint32_t)classes[i]);
      write_record(
          out, kind == OBJECT_CLASSES ? RECORD_CLASS_DECLARATION : RECORD_INTERACTION_DECLARATION,
          (struct message){.federate = federate,
                           .class = (uint32_t)classes[i],
                           .code = declaration->privilege_is_implied,
                           .handles = pack_handles(&published, &declaration->published),
                           .bindings = pack_bindings(&subscriptions, &declaration->subscriptions)});
    }
    free(classes);
  }
  buffer_free(&published);
  buffer_free(&subscriptions);
}

bool next_snapshot_part(struct reader *rest, uint64_t attempt, struct message *part) {
  plenum_bytes data =
      read_bytes(rest, rest->left < SNAPSHOT_PART_BYTES ? rest->left : SNAPSHOT_PART_BYTES);
  *part = (struct message){.type = MESSAGE_SNAPSHOT,
                           .serial = attempt,
                           .data = data,
                           .code = rest->left ? 0 : LAST_PART};
  return data.size > 0;
}
