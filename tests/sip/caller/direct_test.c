/* A federate that proves who it is to plenumd itself. */
#include "channel/clock.h"
#include "client/rti.h"
#include "sip/caller/federate.h"

static struct process *plenumd;

static void finish(void) {
  plenum_free(rti);
  stop_plenumd(plenumd);
}

TEST(a_password_comes_from_the_program_before_a_file_or_the_environment) {
  plenumd = start_plenumd(knowing_tower());
  assert_fails(connect_to(plenumd->uri), PLENUM_INVALID_CREDENTIALS, "wants a user and a password");
  assert_fails(connect_to(text("%s user=tower passwordFile=/absent", plenumd->uri)),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, "/absent");
  assert_fails(connect_to(text("%s passwordFile=/absent", plenumd->uri)),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, "no user=");
  assert_fails(plenum_set_credentials(rti, "a\r\nb", "c"), PLENUM_INVALID_ARGUMENT, "control");
  setenv("PLENUM_PASSWORD", "wrong", 1);
  assert_ok(plenum_set_credentials(rti, "tower", TOWER_PASSWORD));
  assert_ok(plenum_connect(rti, text("%s user=other passwordFile=/absent", plenumd->uri), NULL));
  create_and_join();
  assert_ok(connect_to(text("%s %s", plenumd->uri, as_tower())));
  assert_fails(connect_to(text("%s user=tower", plenumd->uri)), PLENUM_INVALID_CREDENTIALS,
               "the user or the password is wrong");
  finish();
}

TEST(a_client_certificate_is_an_identity) {
  const struct lab_files *own = issue("ca", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
  const struct lab_files *tower = issue("ca", LAB_USER, "tower", LAB_USUAL_VALIDITY);
  plenumd = start_plenumd_at("sips:127.0.0.1:0",
                             text("[server]\ncertificate_file = %s\nkey_file = %s\n[identity]\n"
                                  "ca_file = %s\nclient_certificates = optional\n",
                                  own->certificate, own->key, own->ca));
  const char *server = text("%s ca=%s", plenumd->uri, own->ca);
  assert_fails(connect_to(plenumd->uri), PLENUM_CONNECTION_FAILED, "unknown issuer");
  assert_fails(connect_to(text("%s ca=/absent", plenumd->uri)),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, "/absent");
  assert_fails(connect_to(server), PLENUM_UNAUTHORIZED, "a client certificate is needed");
  assert_fails(connect_to(text("%s certificate=%s key=%s", server, tower->certificate, own->key)),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, own->key);
  assert_ok(connect_to(text("%s certificate=%s key=%s", server, tower->certificate, tower->key)));
  create_and_join();
  finish();
}

static plenum_status open_control_line(void) {
  struct line *line = NULL;
  TRY(line_open(&rti->exchange, CALL_CONTROL, NULL, NULL, &line));
  line_close(line);
  return PLENUM_OK;
}

TEST(the_ticket_of_a_known_caller_is_useless_without_its_key) {
  plenumd = start_plenumd(text("%sanonymous = yes\n", knowing_tower()));
  assert_ok(connect_to(plenumd->uri));
  ck_assert(!rti->exchange.fingerprint.present);
  assert_ok(connect_to(text("%s %s", plenumd->uri, as_tower())));
  assert_ok(open_control_line());

  SSL_CTX *own = rti->exchange.known_client;
  rti->exchange.known_client = NULL;
  assert_fails(open_control_line(), PLENUM_CONNECTION_FAILED, "not the one that the SDP offer");
  rti->exchange.known_client = own;
  rti->exchange.fingerprint.bytes[0] ^= 1;
  assert_fails(open_control_line(), PLENUM_CONNECTION_FAILED, "not the one that the SDP offer");
  finish();
}
