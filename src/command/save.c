#include "command/table.h"

PASS_ON(request_save, call->label)
PASS_ON(request_save_at, call->label, call->time)
PASS_ON(begin_save)
PASS_ON(finish_save, !call->failed)
PASS_ON(abort_save)
PASS_ON(query_save_status)
PASS_ON(request_restore, call->label)
PASS_ON(finish_restore, !call->failed)
PASS_ON(abort_restore)
PASS_ON(query_restore_status)

static const struct command commands[] = {
    COMMAND(request_save, "label", "Has every federate get `save_initiated`"),
    COMMAND(request_save_at, "label time", "Asks for a save at a logical time"),
    COMMAND(begin_save, "", "Answers `save_initiated`"),
    COMMAND(finish_save, "[failed]",
            "Says that this federate has saved; `saved` says that all have"),
    COMMAND(abort_save, "", "Ends a save with `not_saved`"),
    COMMAND(query_save_status, "", "Asks for `save_status`"),
    COMMAND(request_restore, "label", "Asks to go back to a save; `restore_accepted` says yes"),
    COMMAND(finish_restore, "[failed]",
            "Answers `restore_initiated`; `restored` says that all have"),
    COMMAND(abort_restore, "", "Ends a restore with `not_restored`"),
    COMMAND(query_restore_status, "", "Asks for `restore_status`"),
};

COMMAND_GROUP(save, "Saving and restoring");
