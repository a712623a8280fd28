/* Notes which services have returned PLENUM_OK to a test, and which callbacks have been recorded,
 * over all the cases of a program. A file that includes this calls each service through a macro. */
#ifndef PLENUM_TESTS_USAGE_H
#define PLENUM_TESTS_USAGE_H

#include <plenum/plenum.h>

#include "support/federation/noted_services.h"

#define NOTED(function, ...) note_service(#function, (plenum_##function)(__VA_ARGS__))
#define plenum_set_switch(rti, which, on) set_and_note_switch(rti, which, on)

/* `function` lacks its "plenum_". Returns the status. */
plenum_status note_service(const char *function, plenum_status status);
plenum_status set_and_note_switch(plenum_rti *rti, plenum_switch which, bool on);
void note_callback(plenum_event_kind kind);

bool service_has_succeeded(const char *function);
bool switch_has_been_set(plenum_switch which, bool on);
bool callback_has_come(plenum_event_kind kind);

#endif
