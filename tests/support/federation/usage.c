#include "support/federation/usage.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "base/memory.h"
#include "base/text.h"
#include "client/services.h"

#define FUNCTION_NAME(function, ...) #function,
static const char *const functions[] = {SERVICES(FUNCTION_NAME)};

#define EVENT_KIND(kind, ...) PLENUM_EVENT_##kind,
static const plenum_event_kind kinds[] = {PLENUM_NO_EVENT, PLENUM_EVENTS(EVENT_KIND)};

static struct usage {
  atomic_bool services[COUNT_OF(functions)], callbacks[COUNT_OF(kinds)];
  atomic_uint switches[2]; /* a bit for each that has been set off, and on */
} * usage;

/* Before main, so that the process of every case shares it. */
__attribute__((constructor)) static void share_usage(void) {
  usage = mmap(NULL, sizeof *usage, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (usage == MAP_FAILED)
    abort();
}

static atomic_bool *mark_of(const char *function) {
  for (size_t i = 0; i < COUNT_OF(functions); i++)
    if (text_equal(functions[i], function))
      return &usage->services[i];
  abort();
}

plenum_status note_service(const char *function, plenum_status status) {
  if (status == PLENUM_OK)
    *mark_of(function) = true;
  return status;
}

plenum_status set_and_note_switch(plenum_rti *rti, plenum_switch which, bool on) {
  plenum_status status = (plenum_set_switch)(rti, which, on);
  if (status == PLENUM_OK)
    usage->switches[on] |= 1U << which;
  return status;
}

void note_callback(plenum_event_kind kind) {
  usage->callbacks[kind] = true;
}

bool service_has_succeeded(const char *function) {
  return *mark_of(function);
}

bool switch_has_been_set(plenum_switch which, bool on) {
  return usage->switches[on] >> which & 1;
}

bool callback_has_come(plenum_event_kind kind) {
  return usage->callbacks[kind];
}
