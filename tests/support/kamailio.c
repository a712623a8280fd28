#include "support/kamailio.h"

#include <sys/wait.h>
#include <unistd.h>

#include "base/array.h"
#include "base/file.h"
#include "identity/digest.h"
#include "support/suite.h"

#define PROGRAM "/usr/sbin/kamailio"

typedef ARRAY(char *) word_list;

const char *kamailio_is_absent(void) {
  return access(PROGRAM, X_OK) == 0 ? NULL : "Kamailio is not installed";
}

static void add_words(word_list *words, const char *const *more) {
  for (; more && *more; more++)
    array_push(words, copy_text(*more));
}

static void define_text(word_list *words, const char *name, const char *text) {
  if (text)
    array_push(words, format_text("-A%s=\"%s\"", name, text));
}

static void define_users(word_list *words, const char *folder, const char *const *users) {
  struct buffer table = {0};
  buffer_print(&table, "username(string) ha1(string)\n");
  for (; *users; users += 2)
    buffer_print(&table, "%s:%s\n", users[0],
                 digest_secret(DIGEST_MD5, users[0], KAMAILIO_REALM, users[1]).text);
  char *path = format_text("%s/subscriber", folder);
  ck_assert_int_eq(file_replace(path, buffer_bytes(&table)), 0);
  array_push(words, format_text("-AUSERS=\"text://%s\"", folder));
  free(path);
  buffer_free(&table);
}

struct kamailio *kamailio_start(struct kamailio_settings settings) {
  struct kamailio *kamailio = NEW(struct kamailio);
  kamailio->port = settings.port ?: unused_port();
  kamailio->tls_port = settings.tls_port ?: unused_port();
  kamailio->udp = format_text("sip:127.0.0.1:%d;transport=udp", kamailio->port);
  kamailio->tcp = format_text("sip:127.0.0.1:%d;transport=tcp", kamailio->port);
  kamailio->tls = format_text("sips:127.0.0.1:%d", kamailio->tls_port);

  const char *folder = scratch_path("kamailio");
  ck_assert_int_eq(file_make_folder(folder), 0);
  word_list words = {0};
  add_words(&words, WORDS(PROGRAM, "-f", source_path("deploy/kamailio.cfg"), "-DD", "-E", "-S",
                          "-n1", "-m32", "-M4", "-Y", folder, "-w", folder, "--atexit=no",
                          "--debug=1", "-AADDRESS=127.0.0.1"));
  array_push(&words, format_text("-APORT=%d", kamailio->port));
  array_push(&words, format_text("-ATLS_PORT=%d", kamailio->tls_port));
  define_text(&words, "FOCUS", settings.focus);
  define_text(&words, "CERTIFICATE", settings.certificate);
  define_text(&words, "KEY", settings.key);
  define_text(&words, "CA", settings.ca);
  if (settings.users)
    define_users(&words, folder, settings.users);
  else
    add_words(&words, WORDS("-AANONYMOUS"));
  add_words(&words, settings.arguments);
  array_push(&words, NULL);
  kamailio->process = process_start((const char *const *)words.items, NULL);
  ARRAY_EACH (word, &words)
    free(*word);
  array_free(&words);
  process_await_log(kamailio->process, "<script>: ready");
  return kamailio;
}

/* Now and then a worker deadlocks in its handler of SIGTERM, and is then waited for a minute. The
 * main process is halted meanwhile, so that no id in its list is given to another. */
static void kill_workers(struct process *process) {
  struct buffer list = {0};
  siginfo_t halted;
  char *path = format_text("/proc/%d/task/%d/children", process->id, process->id);
  process_signal(process, SIGSTOP);
  waitid(P_PID, (id_t)process->id, &halted, WSTOPPED | WEXITED | WNOWAIT);
  bool is_listed = file_read(path, SIZE_MAX, &list) == 0;
  char *at = (char *)buffer_text(&list);
  for (long worker; (worker = strtol(at, &at, 10)) > 0;)
    kill((pid_t)worker, SIGKILL);
  process_signal(process, is_listed ? SIGKILL : SIGCONT);
  buffer_free(&list);
  free(path);
}

void kamailio_stop(struct kamailio *kamailio) {
  kill_workers(kamailio->process);
  process_stop(kamailio->process);
  process_free(kamailio->process);
  free(kamailio->udp);
  free(kamailio->tcp);
  free(kamailio->tls);
  free(kamailio);
}
