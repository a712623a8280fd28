#include "base/audit.h"

static audit_sink *current_sink;

void audit_set_sink(audit_sink *sink) {
  current_sink = sink;
}

void audit_refusal(const struct refusal_record *record) {
  if (current_sink)
    current_sink(record);
}
