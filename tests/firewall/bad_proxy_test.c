/* Answers to CONNECT that a real proxy cannot be made to give. */
#include <unistd.h>

#include "channel/socket.h"
#include "channel/thread.h"
#include "channel/tunnel.h"
#include "firewall/perimeter.h"

static struct tunnel proxy = {.host = "127.0.0.1"};
static struct tunnel_opening opening;
static int listener;

static int accept_one(void) {
  char peer[PEER_NAME_CAPACITY];
  poll_until(&(struct pollfd){listener, POLLIN, 0}, 1, NEVER);
  return socket_accept(listener, peer);
}

/* Returns the proxy's end. */
static int ask_for(const char *host) {
  assert_ok(socket_listen(proxy.host, &proxy.port, &listener));
  assert_ok(tunnel_begin(&opening, &proxy, proxy.host, host, 443));
  return accept_one();
}

static const char *const refusals[][2] = {
    {"HTTP/1.1 502 Bad Gateway\r\n\r\n",
     "refused CONNECT rti:443: 502 Bad Gateway (it could not find or reach"},
    {"HTTP/1.1 407 No\r\nproxy-authenticate: Negotiate\r\nProxy-Authenticate: NTLM\r\n"
     "Server: basic\r\n\r\n",
     "407 No (it does not take Basic authentication)"},
    {"HTTP/1.0 302 \x1b[2J\n\n", "302 \\x1b[2J"},
    {"SSH-2.0-OpenSSH", "answered CONNECT rti:443 with something that is not HTTP"},
    {"HTTP/1.1 OK", "not HTTP"},
    {"HTTP/1.1 200 OK\r\n", "hung up before it had answered CONNECT rti:443"},
};

TEST(each_bad_answer_names_the_proxy_and_the_cause, .rows = COUNT_OF(refusals)) {
  int far = ask_for("rti");
  send_text(far, refusals[_i][0]);
  shutdown(far, SHUT_WR);
  assert_fails(tunnel_await(&opening, NEVER), PLENUM_CONNECTION_FAILED, refusals[_i][1]);
  assert_contains(plenum_last_error(), kept_text("the HTTP proxy 127.0.0.1:%u ", proxy.port));
  tunnel_end(&opening);
}

TEST(an_endless_answer_is_cut_off, .rows = 2) {
  int far = ask_for("rti");
  plenum_status status = PLENUM_OK;
  bool done = false;
  send_text(far, "HTTP/1.1 100 Continue\r\n");
  while (status == PLENUM_OK && !done) {
    send_text(far, _i ? "More: headers\r\n" : "\r\nHTTP/1.1 100 Continue\r\n");
    status = tunnel_advance(&opening, &done);
  }
  assert_fails(status, PLENUM_CONNECTION_FAILED, "with a header of more than 16384 bytes");
  tunnel_end(&opening);
}

TEST(an_answer_may_come_in_pieces_and_what_follows_it_is_left) {
  proxy.user = "Aladdin";
  proxy.password = "open sesame";
  int far = ask_for("::1");
  bool done = false;
  for (const char *at = "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.0 200 OK\r\nA: b\r\n\r"; *at; at++) {
    send_text(far, (char[]){*at, 0});
    assert_ok(tunnel_advance(&opening, &done));
    ck_assert(!done);
  }
  send_text(far, "\nmore");
  assert_ok(tunnel_await(&opening, NEVER));
  char request[256] = "", rest[8] = "";
  recv(opening.socket, rest, sizeof rest - 1, 0);
  recv(far, request, sizeof request - 1, 0);
  ck_assert_str_eq(rest, "more");
  assert_contains(request, "CONNECT [::1]:443 HTTP/1.1\r\nHost: [::1]:443\r\n");
  /* The example of RFC 7617 */
  assert_contains(request, "\r\nProxy-Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==\r\n\r\n");
  tunnel_end(&opening);
}

TEST(a_host_cannot_add_to_the_request) {
  assert_fails(tunnel_begin(&opening, &proxy, proxy.host, "a\r\nB:c", 443),
               PLENUM_CONNECTION_FAILED, "which is no host");
  tunnel_end(&opening);
}

static const char *behind_silent_proxy(const char *settings) {
  assert_ok(socket_listen(proxy.host, &proxy.port, &listener));
  return kept_text("sip:rti.invalid httpProxy=127.0.0.1:%u %s", proxy.port, settings);
}

TEST(silence_ends_at_the_timeout) {
  assert_fails(
      try_to_connect(behind_silent_proxy("timeout=0.3")), PLENUM_CONNECTION_FAILED,
      kept_text("127.0.0.1:%u did not answer CONNECT rti.invalid:5060 in time", proxy.port));
  await_end(accept_one());
  assert_ok(tunnel_begin(&opening, &proxy, proxy.host, "rti", 443));
  assert_fails(tunnel_await(&opening, clock_after(clock_now(), 0.3)), PLENUM_CONNECTION_FAILED,
               "did not answer CONNECT rti:443 in time");
  tunnel_end(&opening);
}

static void *connect_in_vain(void *designator) {
  plenum_rti *rti = plenum_new();
  char *message = plenum_connect(rti, designator, NULL) ? copy_text(plenum_last_error()) : NULL;
  plenum_free(rti);
  return message;
}

TEST(a_silent_proxy_holds_up_no_other_federate_of_the_process) {
  pthread_t thread;
  void *message;
  pthread_create(&thread, NULL, connect_in_vain, (char *)behind_silent_proxy("timeout=1000"));
  int far = accept_one();
  run_a_federation(open_venue("sip:127.0.0.1:0"));
  close(listener);
  send_text(far, "HTTP/1.1 403 Forbidden\r\n\r\n");
  pthread_join(thread, &message);
  assert_contains(kept(message), "the HTTP proxy");
}
