#include "firewall/perimeter.h"

#include <errno.h>

#include "channel/thread.h"
#include "channel/tls.h"

struct process *http_proxy;

/* These tests make users and certificates before any federate has started OpenSSL. */
__attribute__((constructor)) static void start_openssl(void) {
  tls_start();
}

static void stop_http_proxy(void *unused) {
  (void)unused;
  process_free(http_proxy);
}

const char *start_http_proxy(const char *configuration) {
  static int port;
  if (http_proxy)
    stop_http_proxy(NULL);
  else
    at_end(stop_http_proxy, NULL);
  port = port ?: unused_port();
  http_proxy = tinyproxy_start(port, configuration);
  return kept_text("httpProxy=127.0.0.1:%d", port);
}

static void free_files(void *files) {
  lab_files_free(files);
}

const struct lab_files *certificate_for(const char *host) {
  struct lab_files *files = kept(NEW(struct lab_files));
  assert_ok(lab_ca_issue(scratch_path("lab"), LAB_HOST, host, LAB_USUAL_VALIDITY, files));
  at_end(free_files, files);
  return files;
}

const char *showing(const struct lab_files *files) {
  return kept_text("certificate_file = %s\nkey_file = %s\n", files->certificate, files->key);
}

plenum_status try_to_connect(const char *designator) {
  return plenum_connect(new_federate(), designator, NULL);
}

plenum_rti *run_a_federation(const char *designator) {
  use_designator(designator);
  plenum_rti *a = join("A"), *b = join("B");
  publish(a, "X", "a");
  subscribe(b, "X", "a");
  round_trip(b);
  update(a, register_as(a, "X", "myX"), "a=1");
  expect(b, "discover myX");
  expect(b, "reflect myX a=1");
  return b;
}

void send_text(int socket, const char *text) {
  ck_assert_int_eq(send(socket, text, strlen(text), MSG_NOSIGNAL), (ssize_t)strlen(text));
}

void await_end(int socket) {
  char bytes[4096];
  ssize_t got;
  do
    poll_until(&(struct pollfd){socket, POLLIN, 0}, 1, NEVER);
  while ((got = recv(socket, bytes, sizeof bytes, 0)) > 0 || (got < 0 && errno == EAGAIN));
}
