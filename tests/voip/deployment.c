#include "voip/deployment.h"

#include "base/array.h"
#include "support/federation/leftovers.h"
#include "support/suite.h"

static void free_process(void *process) {
  process_free(process);
}

static struct process *run(const char *const *first, const char *const *rest) {
  ARRAY(const char *) words = {0};
  for (; *first; first++)
    array_push(&words, *first);
  for (; rest && *rest; rest++)
    array_push(&words, *rest);
  array_push(&words, NULL);
  struct process *process =
      process_run(words.items,
                  WORDS("PLENUM_PASSWORD=" PASSWORD, kept_text("TMPDIR=%s", scratch_path(".")),
                        kept_text("PATH=%s:%s", build_path("tools/plenum"), getenv("PATH"))),
                  NULL);
  at_end(free_process, process);
  array_free(&words);
  return process;
}

const char *run_plenum(const char *const *arguments) {
  struct process *plenum = run(WORDS(build_path("tools/plenum/plenum")), arguments);
  ck_assert_msg(plenum->status == 0, "%s", process_log(plenum));
  return process_output(plenum);
}

const char *write_users(void) {
  run_plenum(WORDS("user", "add", USER, "--users", scratch_path("users")));
  return scratch_path("users");
}

static void stop(void *plenumd) {
  stop_plenumd(plenumd);
}

struct process *deploy_plenumd(const char *uri, const char *configuration) {
  struct process *plenumd = start_plenumd_at(uri, configuration);
  at_end(stop, plenumd);
  return plenumd;
}

struct process *run_scenarios(const char *server, const char *const *options) {
  return run(WORDS(source_path("deploy/sipp/run.sh"), server, "--address", "127.0.0.1"), options);
}

void assert_all_pass(struct process *run, int checks) {
  const char *failures = strstr(process_output(run), "not ok");
  ck_assert_msg(!failures, "%.3000s", failures);
  ck_assert_msg(run->status == 0, "%s", process_log(run));
  assert_contains(process_output(run), kept_text("the federation is removed\n1..%d\n", checks));
}
