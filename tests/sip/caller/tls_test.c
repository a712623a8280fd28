/* SIP over TLS between two agents on one thread. */
#include "sip/tls.h"

#include "sip/caller/scene.h"

struct end {
  nta_agent_t *agent;
  struct sip_tls *tls;
  endpoint place;
};

static su_root_t *root;
static struct end server;
static char *seen_user;

static int on_request(void *context, nta_leg_t *leg, nta_incoming_t *request, const sip_t *sip) {
  (void)context, (void)leg, (void)sip;
  tport_t *connection = nta_incoming_transport(server.agent, request, NULL);
  const struct tls_peer *peer = sip_tls_peer(server.tls, connection);
  free(seen_user);
  seen_user = copy_text(peer ? peer->common_name : "nobody");
  tport_unref(connection);
  return 200;
}

static struct end open_end(struct sip_tls_files files, bool listens) {
  struct sip_trust *trust;
  assert_ok(sip_trust_load(&files, &trust));
  struct end end = {nta_agent_create(root, NO_TRANSPORT, NULL, NULL, TAG_END()),
                    sip_tls_create(trust),
                    {.host = "127.0.0.1", .transport = TRANSPORT_TLS}};
  sip_trust_release(trust);
  ck_assert_int_eq(sip_tls_add_transport(end.tls, end.agent, &end.place,
                                         (tagi_t[]){{TPTAG_SERVER(listens)}, {TAG_END()}}),
                   0);
  const tport_t *bound = tport_primaries(nta_agent_tports(end.agent));
  if (listens)
    end.place = endpoint_of(tport_get_address(bound)->ai_addr, TRANSPORT_TLS);
  return end;
}

static void close_end(struct end end) {
  nta_agent_destroy(end.agent);
  sip_tls_destroy(end.tls);
}

static void serve(const struct lab_files *own, const char *client_ca, bool required) {
  root = quiet_root();
  server = open_end(
      (struct sip_tls_files){own->certificate, own->key, own->ca, client_ca, required}, true);
  nta_leg_tcreate(server.agent, on_request, NULL, NTATAG_NO_DIALOG(1), TAG_END());
}

static void finish(void) {
  close_end(server);
  su_root_destroy(root);
}

static int ignore(void *context, nta_outgoing_t *request, const sip_t *response) {
  (void)context, (void)request, (void)response;
  return 0;
}

/* Returns "answered", or which check failed. */
static const char *ask(struct end client, const char *name) {
  assert_ok(sip_tls_expect(client.tls, &server.place, name));
  char *uri = server_uri_text(&server.place, NULL);
  nta_leg_t *leg = nta_leg_tcreate(client.agent, NULL, NULL, SIPTAG_FROM_STR("<sip:a@b>"),
                                   SIPTAG_TO_STR("<sip:b>"), TAG_END());
  nta_outgoing_t *request =
      nta_outgoing_tcreate(leg, ignore, NULL, as_uri(uri), SIP_METHOD_OPTIONS, NULL, TAG_END());
  while (nta_outgoing_status(request) < 200)
    su_root_step(root, 100);
  int code = nta_outgoing_status(request);
  nta_outgoing_destroy(request);
  nta_leg_destroy(leg);
  free(uri);
  return code == 200 ? "answered" : sip_tls_failure(client.tls, &server.place) ?: "no reason";
}

static const struct {
  const char *ca, *certified, *expected;
  struct lab_validity validity;
  const char *outcome;
} servers[] = {
    {"ca", "rti.test", "RTI.test", {-1, 1}, "answered"},
    {"ca", "127.0.0.1", "127.0.0.1", {-1, 1}, "answered"},
    {"ca", "127.0.0.1", "rti.test", {-1, 1}, "wrong name: it is for 127.0.0.1, not rti.test"},
    {"ca", "rti.test", "127.0.0.1", {-1, 1}, "wrong name"},
    {"ca", "rti.test", "rti.test", {-2, -1}, "has expired"},
    {"ca", "rti.test", "rti.test", {1, 2}, "not valid yet"},
    {"other", "rti.test", "rti.test", {-1, 1}, "unknown issuer"},
};

TEST(a_server_must_show_its_chain_and_name, .rows = COUNT_OF(servers)) {
  serve(issue(servers[_i].ca, LAB_HOST, servers[_i].certified, servers[_i].validity), NULL, false);
  struct end client = open_end((struct sip_tls_files){.ca = authority("ca")}, false);
  assert_contains(ask(client, servers[_i].expected), servers[_i].outcome);
  ck_assert_int_eq(seen_user != NULL, _i < 2);
  close_end(client);
  finish();
}

static const struct {
  const char *ca;
  struct lab_validity validity;
  bool required;
  const char *outcome, *user;
} clients[] = {
    {"ca", {-1, 1}, true, "answered", "tower"},
    {"ca", {-1, 1}, false, "answered", "tower"},
    {NULL, {0, 0}, false, "answered", "nobody"},
    {NULL, {0, 0}, true, "requires a client certificate", NULL},
    {"other", {-1, 1}, false, "does not trust the CA of our certificate", NULL},
    {"ca", {-2, -1}, false, "our certificate has expired", NULL},
};

TEST(a_listener_knows_a_client_by_its_certificate, .rows = COUNT_OF(clients)) {
  serve(issue("ca", LAB_HOST, "rti.test", LAB_USUAL_VALIDITY), authority("ca"),
        clients[_i].required);
  const struct lab_files *own = clients[_i].ca
                                    ? issue(clients[_i].ca, LAB_USER, "tower", clients[_i].validity)
                                    : &(struct lab_files){0};
  struct end client = open_end((struct sip_tls_files){.certificate = own->certificate,
                                                      .key = own->key,
                                                      .ca = authority("ca")},
                               false);
  assert_contains(ask(client, "rti.test"), clients[_i].outcome);
  ck_assert_pstr_eq(seen_user, clients[_i].user);
  close_end(client);
  finish();
}

TEST(a_new_certificate_is_for_new_connections_and_a_failed_one_harms_no_other) {
  serve(issue("ca", LAB_HOST, "old.test", LAB_USUAL_VALIDITY), NULL, false);
  struct sip_tls_files files = {.ca = authority("ca")};
  struct end early = open_end(files, false), late = open_end(files, true);
  assert_contains(ask(early, "old.test"), "answered");
  assert_fails(sip_tls_expect(early.tls, &server.place, "new.test"), PLENUM_CONNECTION_FAILED,
               "has shown no certificate for new.test");

  const struct lab_files *renewed = issue("ca", LAB_HOST, "new.test", LAB_USUAL_VALIDITY);
  files.certificate = renewed->certificate;
  files.key = renewed->key;
  struct sip_trust *trust;
  assert_ok(sip_trust_load(&files, &trust));
  sip_tls_replace_trust(server.tls, trust);
  sip_trust_release(trust);
  for (int i = 0; i < 3; i++)
    assert_contains(ask(late, "old.test"), "wrong name");
  assert_contains(ask(late, "new.test"), "answered");
  assert_contains(ask(early, "old.test"), "answered");
  close_end(early);
  close_end(late);
  finish();
}

static const char *const alternative_names[][2] = {
    {"subjectAltName=URI:sip:rti.test", "answered"},
    {"subjectAltName=URI:sip:user@rti.test", "wrong name"},
    {"subjectAltName=URI:https://rti.test", "wrong name"},
    {"subjectAltName=DNS:*.test", "wrong name: it is for *.test"},
    {"keyUsage=digitalSignature,keyCertSign", "has no subjectAltName"},
};

TEST(only_the_names_of_rfc_5922_count, .rows = COUNT_OF(alternative_names)) {
  struct lab_files own = {.certificate = (char *)scratch_path("own.pem"),
                          .key = (char *)scratch_path("own.key")};
  own.ca = own.certificate;
  struct process *openssl = process_run(
      WORDS("openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=rti.test",
            "-addext", alternative_names[_i][0], "-out", own.certificate, "-keyout", own.key),
      NULL, NULL);
  ck_assert_msg(openssl->status == 0, "%s", process_log(openssl));
  process_free(openssl);
  serve(&own, NULL, false);
  struct end client = open_end((struct sip_tls_files){.ca = own.ca}, false);
  assert_contains(ask(client, "rti.test"), alternative_names[_i][1]);
  close_end(client);
  finish();
}
