/* The commands of docs/deployment.md as they stand, in a network where their ports are free. */
#include "base/text.h"
#include "support/federation/leftovers.h"
#include "support/kamailio.h"
#include "support/suite.h"
#include "voip/deployment.h"

#define OPENING "```sh\n"
#define IN_BACKGROUND " &\n"

static const char *guide_cannot_run(void) {
  return sipp_is_absent() ?: kamailio_is_absent() ?: cannot_isolate();
}

static struct process *start_script(const char *script) {
  return process_start(
      WORDS("bash", "-ec", script),
      WORDS(kept_text("TMPDIR=%s", scratch_path(".")),
            kept_text("PATH=%s:%s:%s", (char *)kept(realpath(build_path("tools/plenum"), NULL)),
                      (char *)kept(realpath(build_path("tools/plenumd"), NULL)), getenv("PATH"))));
}

/* Runs the guide's next commands, up to a server, which then takes the place of the shell. */
static struct process *start_up_to(const char *server, const char **script) {
  const char *start = strstr(*script, kept_text("\n%s ", server));
  const char *end = start ? strstr(start, IN_BACKGROUND) : NULL;
  ck_assert_msg(end, "the guide does not start %s", server);
  const char *commands =
      kept_text("cd '%s'\n%.*s\nexec %.*s", scratch_path("."), (int)(start - *script), *script,
                (int)(end - start - 1), start + 1);
  *script = end + strlen(IN_BACKGROUND) - 1;
  return start_script(commands);
}

static const char *commands_of_the_guide(void) {
  const char *script =
      kept_text("cp -r '%s' '%s' .\n", (char *)kept(realpath(source_path("deploy"), NULL)),
                (char *)kept(realpath(source_path("fom/Airspace.xml"), NULL)));
  const char *at = content_of(source_path("docs/deployment.md"));
  while ((at = strstr(at, OPENING))) {
    at += strlen(OPENING);
    script = kept_text("%s%.*s", script, (int)(strstr(at, "```") - at), at);
  }
  return script;
}

TEST(the_deployment_guide_works_as_it_is_written, .timeout = 120, .skip_if = guide_cannot_run) {
  ck_assert(isolate_network());
  const char *script = commands_of_the_guide();
  struct process *plenumd = start_up_to("plenumd", &script);
  process_await_output(plenumd, "ready");
  struct kamailio *kamailio = NEW(struct kamailio);
  kamailio->process = start_up_to("/usr/sbin/kamailio", &script);
  process_await_log(kamailio->process, "<script>: ready");

  struct process *rest = start_script(kept_text("cd '%s'%s", scratch_path("."), script));
  process_wait(rest);
  kamailio_stop(kamailio);
  assert_all_pass(rest, 35);
  assert_contains(process_output(rest), "Created federation Airspace\nAirspace\n");
  process_free(rest);
  stop_plenumd(plenumd);
}
