/* SIP and the channel on one port, by deploy/plenumd-443.conf. */
#include <netinet/in.h>
#include <openssl/ssl.h>
#include <unistd.h>

#include "base/file.h"
#include "channel/socket.h"
#include "channel/stream.h"
#include "channel/thread.h"
#include "firewall/perimeter.h"
#include "identity/users_edit.h"
#include "server/server.h"
#include "support/kamailio.h"

static struct process *plenumd;
static int port;

static void replace(struct buffer *text, const char *old, const char *new) {
  char *before = buffer_take_text(text);
  const char *rest = before;
  assert_contains(before, old);
  for (const char *at; (at = strstr(rest, old)); rest = at + strlen(old))
    buffer_print(text, "%.*s%s", (int)(at - rest), rest, new);
  buffer_print(text, "%s", rest);
  free(before);
}

static void stop(void *process) {
  stop_plenumd(process);
}

/* Returns alice's designator. */
static const char *start_as_shipped(const char *more) {
  const struct lab_files *own = certificate_for("127.0.0.1");
  struct buffer text = {0};
  port = unused_port();
  ck_assert_int_eq(file_read(source_path("deploy/plenumd-443.conf"), SIZE_MAX, &text), 0);
  replace(&text, "443", kept_text("%d", port));
  replace(&text, "0.0.0.0", "127.0.0.1");
  replace(&text, "/etc/plenum/server.pem", own->certificate);
  replace(&text, "/etc/plenum/server.key", own->key);
  replace(&text, "/etc/plenum/users", scratch_path("users"));
  buffer_print(&text, "%s", more);
  site_write("443.conf", kept(buffer_take_text(&text)));
  site_write("password", PASSWORD);
  assert_ok(users_add(scratch_path("users"), REALM, "alice", PASSWORD, NULL));
  plenumd = process_start(
      WORDS(build_path("tools/plenumd/plenumd"), "--config", scratch_path("443.conf")), NULL);
  at_end(stop, plenumd);
  process_await_output(plenumd, kept_text("ready sips:127.0.0.1:%d", port));
  return kept_text("sips:127.0.0.1:%d ca=%s user=alice passwordFile=%s", port, own->ca,
                   scratch_path("password"));
}

PROXY_TEST(a_federation_runs_through_a_proxy_that_allows_only_that_port, 1) {
  const char *alice = start_as_shipped("");
  run_a_federation(kept_text("%s %s", alice, start_http_proxy(kept_text("ConnectPort %d", port))));
}

TEST(a_client_certificate_is_an_identity_there) {
  const struct lab_files *own = certificate_for("127.0.0.1");
  struct lab_files tower;
  assert_ok(lab_ca_issue(scratch_path("lab"), LAB_USER, "tower", LAB_USUAL_VALIDITY, &tower));
  const char *alice =
      start_as_shipped(kept_text("ca_file = %s\nclient_certificates = required\n", own->ca));
  assert_fails(try_to_connect(alice), PLENUM_CONNECTION_FAILED, "requires a client certificate");
  assert_ok(try_to_connect(kept_text("sips:127.0.0.1:%d ca=%s certificate=%s key=%s", port, own->ca,
                                     tower.certificate, tower.key)));
  lab_files_free(&tower);
}

static void stop_kamailio(void *kamailio) {
  kamailio_stop(kamailio);
}

TEST(its_listener_dials_out_and_is_reached_by_its_registration, .skip_if = kamailio_is_absent) {
  const struct lab_files *own = certificate_for("127.0.0.1");
  struct kamailio *kamailio = kamailio_start(
      (struct kamailio_settings){.users = WORDS("plenumd", PASSWORD, "tower", PASSWORD),
                                 .certificate = own->certificate,
                                 .key = own->key,
                                 .ca = own->ca});
  at_end(stop_kamailio, kamailio);
  start_as_shipped(
      kept_text("ca_file = %s\ntrusted_proxies = 127.0.0.1\n[outbound]\nregister = %s\n"
                "user = plenumd\npassword_file = password\n"
                "[server]\npublic_address = localhost\n",
                own->ca, kamailio->tls));
  process_await_log(plenumd, "registered as plenumd");
  run_a_federation(kept_text("%s ca=%s user=tower passwordFile=%s", kamailio->tls, own->ca,
                             scratch_path("password")));
}

static int dial(void) {
  int socket = -1;
  assert_ok(socket_dial("127.0.0.1", (uint16_t)port, NEVER, &socket));
  return socket;
}

/* A client whose bytes the test carries. */
struct client {
  SSL *ssl;
  int socket;
};

static void free_ssl(void *ssl) {
  SSL_free(ssl);
}

static struct client begin_client(const char *protocols) {
  SSL *ssl = SSL_new(tls_client_context());
  at_end(free_ssl, ssl);
  SSL_set_bio(ssl, BIO_new(BIO_s_mem()), BIO_new(BIO_s_mem()));
  SSL_set_alpn_protos(ssl, (const uint8_t *)protocols, (unsigned)strlen(protocols));
  SSL_connect(ssl);
  return (struct client){ssl, dial()};
}

static void send_some(struct client client, size_t most) {
  char bytes[4096];
  size_t size = 0;
  BIO_read_ex(SSL_get_wbio(client.ssl), bytes, most < sizeof bytes ? most : sizeof bytes, &size);
  ck_assert_int_eq(send(client.socket, bytes, size, 0), (ssize_t)size);
}

/* Sends the rest, and then a SIP request. Returns the answer, with blanks for NULs. */
static const char *finish(struct client client) {
  const char *request = "OPTIONS sips:x SIP/2.0\r\nVia: SIP/2.0/TLS x;rport;branch=z9hG4bK1\r\n"
                        "From: <sip:x>;tag=1\r\nTo: <sip:x>\r\nCall-ID: 1\r\nCSeq: 1 OPTIONS\r\n"
                        "Content-Length: 0\r\n\r\n";
  char bytes[4096];
  int size;
  for (bool has_asked = false;;) {
    has_asked = has_asked || SSL_write(client.ssl, request, (int)strlen(request)) > 0;
    send_some(client, SIZE_MAX);
    if (has_asked && (size = SSL_read(client.ssl, bytes, sizeof bytes)) > 0)
      break;
    poll_until(&(struct pollfd){client.socket, POLLIN, 0}, 1, NEVER);
    size = (int)recv(client.socket, bytes, sizeof bytes, 0);
    ck_assert_int_gt(size, 0);
    BIO_write(SSL_get_rbio(client.ssl), bytes, size);
  }
  for (int i = 0; i < size; i++)
    if (!bytes[i])
      bytes[i] = ' ';
  return kept(copy_bytes(bytes, (size_t)size));
}

TEST(hellos_in_pieces_and_silent_clients_hold_up_nobody_and_go_where_alpn_says) {
  const char *alice = start_as_shipped("");
  struct client clients[] = {begin_client("\2h2" CHANNEL_ALPN), begin_client(""),
                             begin_client("\7plenums\10x\6plenum")};
  dial();
  use_designator(alice);
  plenum_rti *member = join("Member");
  for (size_t piece = 1; piece < 100; piece *= 3) {
    for (size_t i = 0; i < COUNT_OF(clients); i++)
      send_some(clients[i], piece);
    connected();
  }
  round_trip(member);
  assert_contains(finish(clients[0]), "ticket");
  assert_contains(finish(clients[2]), "SIP/2.0 401");
  struct sockaddr_in own = {0};
  getsockname(clients[1].socket, (struct sockaddr *)&own, &(socklen_t){sizeof own});
  assert_contains(finish(clients[1]), kept_text("rport=%u", ntohs(own.sin_port)));
}

TEST(whoever_never_says_hello_is_shown_out) {
  const char *alice = start_as_shipped("[limits]\nchannel_seconds = 1\n");
  int silent = dial(), web = dial();
  struct client quitter = begin_client(CHANNEL_ALPN);
  send_some(quitter, 20);
  shutdown(quitter.socket, SHUT_WR);
  send_text(web, "GET / HTTP/1.1\r\n\r\n");
  await_end(web);
  await_end(quitter.socket);
  await_end(silent);
  process_await_log(plenumd, "before its TLS had begun");
  assert_ok(try_to_connect(alice));
}

TEST(a_listener_in_the_clear_cannot_share_it) {
  struct server_settings settings = SERVER_DEFAULT_SETTINGS;
  settings.listen = (word_list){(char *[]){"sip:127.0.0.1"}, 1, 1};
  settings.channel_port = 5060;
  assert_fails(server_check(&settings), PLENUM_INVALID_ARGUMENT, "only a sips: listener can share");
  settings.listen.items[0] = "sip:127.0.0.1;transport=udp";
  assert_ok(server_check(&settings));
}

static size_t sockets_marked(int dscp) {
  size_t count = 0;
  for (int socket = 0; socket < FD_SETSIZE; socket++) {
    int mark = 0, type = 0;
    getsockopt(socket, SOL_SOCKET, SO_TYPE, &type, &(socklen_t){sizeof type});
    getsockopt(socket, IPPROTO_IP, IP_TOS, &mark, &(socklen_t){sizeof mark});
    count += type == SOCK_STREAM && mark >> 2 == dscp;
  }
  return count;
}

TEST(each_end_marks_the_channel_and_not_sip) {
  const struct lab_files *own = certificate_for("127.0.0.1");
  struct server_settings *settings = venue_settings();
  settings->certificate_file = own->certificate;
  settings->key_file = own->key;
  settings->channel_port = (size_t)unused_port();
  settings->udp.dscp = 46;
  const char *uri = open_venue(kept_text("sips:127.0.0.1:%zu", settings->channel_port));
  use_designator(kept_text("%s ca=%s dscp=AF41", uri, own->ca));
  round_trip(join("A"));
  ck_assert_uint_eq(sockets_marked(34), 1);
  ck_assert_uint_eq(sockets_marked(46), 1);
}
