#include "client/saving.h"

#include "server/storage.h"

static struct process *plenumd;

void expect_all(plenum_rti *const *all, const char *line) {
  for (; *all; all++)
    expect(*all, line);
}

void do_save(plenum_rti *rti, bool successfully) {
  assert_ok(plenum_begin_save(rti));
  assert_ok(plenum_finish_save(rti, successfully));
}

void attempt_save(plenum_rti *const *all, const char *label) {
  assert_ok(plenum_request_save(*all, label));
  expect_all(all, kept_text("save_initiated %s", label));
  for (; *all; all++)
    do_save(*all, true);
}

void save(plenum_rti *const *all, const char *label) {
  attempt_save(all, label);
  expect_all(all, "saved");
}

void start_restore(plenum_rti *const *all, const char *label) {
  assert_ok(plenum_request_restore(*all, label));
  expect(*all, kept_text("restore_accepted %s", label));
  expect_all(all, "restore_begun");
  for (; *all; all++)
    assert_contains(next_line(*all), kept_text("restore_initiated %s ", label));
}

void restore(plenum_rti *const *all, const char *label) {
  start_restore(all, label);
  for (plenum_rti *const *each = all; *each; each++)
    assert_ok(plenum_finish_restore(*each, true));
  expect_all(all, "restored");
  for (; *all; all++) {
    char *name = NULL;
    assert_ok(plenum_federate_name(*all, own_handle(*all), &name));
    note_federate(kept(name), own_handle(*all));
  }
}

void expect_refusal(plenum_rti *rti, const char *label, const char *part) {
  assert_ok(plenum_request_restore(rti, label));
  const char *line = next_line(rti);
  assert_contains(line, kept_text("restore_refused %s reason=%d", label, PLENUM_REASON_RTI_UNABLE));
  assert_contains(line, part);
  expect_nothing(rti);
}

static void clear_plenumd(void *unused) {
  (void)unused;
  stop_plenumd(plenumd);
}

struct process *next_plenumd(int signal_number) {
  if (plenumd) {
    process_signal(plenumd, signal_number);
    process_wait(plenumd);
    process_free(plenumd);
  } else {
    at_end(clear_plenumd, NULL);
  }
  plenumd = process_start(WORDS(build_path("tools/plenumd/plenumd"), "--listen", "sip:127.0.0.1:0",
                                "--state-dir", STATE_DIR),
                          WORDS(kept_text("XDG_STATE_HOME=%s", scratch_path("unused"))));
  use_designator(process_await_output(plenumd, "ready ") + strlen("ready "));
  return plenumd;
}

const char *file_of_save(const char *label) {
  return kept(save_path(kept(saves_folder(STATE_DIR)), FEDERATION, label));
}
