/* Puts the example in seaport/ on the stage. */
#include "demo/seaport/seaport.h"

#include "built_in_foms.h"
#include "demo/stage.h"

enum { DEFAULT_CARGO = 10000 };

static void narrate_news(void *stage, int hour, const char *who, const char *what) {
  if (((const struct stage *)stage)->options->json)
    print_json(json_pack("{s:i, s:s, s:s}", "hour", hour, "actor", who, "action", what));
  else
    print_line("   %02d:00  %s %s", hour, who, what);
}

static plenum_status perform(struct stage *stage, struct seaport *seaport) {
  TRY(stage_read_fom(stage, (plenum_module){"Seaport.xml", bytes_of_text(SEAPORT_FOM)}));
  TRY(stage_open(stage));
  narrate(stage, "A rail yard, a port and two ships move %zu item%s, through %s.", seaport->cargo,
          plural(seaport->cargo), stage->options->server ?: "a SIP server on loopback");
  narrate(stage, "The yard names its receiver, and the port offers to the first taker.");
  seaport->server = stage->server;
  seaport->federation = stage->federation;
  seaport_run(seaport);
  return seaport->status ? failure(seaport->status, "%s", seaport->message) : PLENUM_OK;
}

plenum_status play_seaport(struct stage *stage, struct findings *findings) {
  struct seaport seaport = {.cargo = stage->options->cargo ?: DEFAULT_CARGO,
                            .context = stage,
                            .narrate = narrate_news,
                            .is_interrupted = stop_requested};
  plenum_status status = perform(stage, &seaport);
  struct audit audit = seaport.audit;
  findings->counts = json_pack("{s:I, s:I, s:I, s:I}", "cargo", (json_int_t)audit.cargo,
                               "delivered", (json_int_t)audit.delivered, "lost",
                               (json_int_t)audit.lost, "duplicated", (json_int_t)audit.duplicated);
  findings->summary =
      format_text("The auditor saw %zu item%s: %zu delivered, %zu lost and %zu duplicated.",
                  audit.cargo, plural(audit.cargo), audit.delivered, audit.lost, audit.duplicated);
  TRY(status);
  return audit_is_clean(audit) ? PLENUM_OK
                               : failure(PLENUM_RTI_INTERNAL_ERROR, "%s", findings->summary);
}
