#include "support/federation/puppet.h"

#include "support/federation.h"

static void clear_puppet(void *puppet) {
  process_free(puppet);
}

struct process *start_puppet(plenum_resign_action directive) {
  struct process *puppet =
      process_start(WORDS(build_path("tests/support/federation/puppet"), next_designator(),
                          FEDERATION, kept_text("%u", directive)),
                    NULL);
  at_end(clear_puppet, puppet);
  process_await_output(puppet, "ready");
  plenum_federate handle = 0;
  assert_ok(plenum_find_federate(any_member(), "Puppet", &handle));
  note_federate("Puppet", handle);
  return puppet;
}
