/* Datagrams that are wrong, forged, repeated or lost. */
#include <sys/socket.h>

#include "bfcp/endpoint.h"
#include "rti/dice.h"

static plenum_rti *a;
static plenum_object object;

static struct endpoint *meet(enum protection protection) {
  allow(protection);
  a = owner_of(&object);
  return participant(protection);
}

TEST(a_certificate_that_no_offer_named_fails_the_handshake) {
  a = owner_of(&object);
  struct endpoint *e = invited(DTLS);
  ck_assert(!dial(double_of(e, new_identity())));
  assert_contains(await_log("warning: refused DTLS from 127.0.0.1:"),
                  "its certificate is not one that an SDP offer named");
  SSL_CTX *nameless = SSL_CTX_new(DTLS_client_method());
  ck_assert(!dial(double_of(e, nameless)));
  SSL_CTX_free(nameless);
  assert_contains(await_log("warning: refused DTLS"), "did not return a certificate");
  ck_assert(dial(e));
  assert_contains(ask(e, HELLO, ""), "HelloAck");
}

TEST(another_calls_certificate_or_the_clear_does_not_speak_for_a_participant, .rows = 2) {
  allow(_i);
  a = owner_of(&object);
  struct endpoint *e = invited(DTLS), *other = participant(DTLS);
  struct endpoint *swapped = double_of(e, other->identity), *bare = double_of(e, NULL);
  ck_assert(dial(swapped) && dial(bare));
  says(ask(swapped, FLOOR_REQUEST, FLOOR(1)), "Error 5");
  says(ask(bare, FLOOR_REQUEST, FLOOR(1)), "Error 11");
  expect_nothing(a);
  ck_assert(dial(e));
  says(ask(e, USER_QUERY, ""), "UserStatus");
}

TEST(wrong_ids_are_refused, .rows = 2) {
  struct endpoint *e = meet(_i);
  uint32_t conference = e->conference;
  e->conference = conference ^ 1;
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 1");
  e->conference = 0;
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 1");
  e->conference = conference;
  e->user ^= 1;
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), "Error 2");
  says(ask(e, GOODBYE, ""), "Error 2");
  e->user ^= 1;
  says(ask(e, USER_QUERY, ""), "UserStatus");
  expect_nothing(a);
}

TEST(in_the_clear_only_the_first_address_counts) {
  struct endpoint *e = meet(CLEAR), *stranger = double_of(e, NULL);
  dial(stranger);
  says(ask(stranger, FLOOR_REQUEST, FLOOR(1)), "Error 5");
  says(ask(stranger, GOODBYE, ""), "Error 5");
  expect_nothing(a);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
}

TEST(with_dtls_a_participant_can_move_by_a_new_handshake) {
  struct endpoint *e = meet(DTLS);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "#1 Pending");
  for (int i = 0; i < 12; i++) {
    ck_assert(dial(e));
    assert_contains(ask(e, REQUEST_QUERY, REQUEST(1)), "#1 Pending");
  }
  ck_assert(SSL_clear(e->dtls) && SSL_set_session(e->dtls, NULL));
  ck_assert_int_eq(SSL_connect(e->dtls), 1);
  assert_contains(ask(e, REQUEST_QUERY, REQUEST(1)), "#1 Pending");
}

TEST(a_handshake_survives_the_loss_of_the_servers_last_flight) {
  a = owner_of(&object);
  struct endpoint *e = invited(DTLS);
  e->record_to_lose = SSL3_RT_CHANGE_CIPHER_SPEC;
  ck_assert(dial(e));
  ck_assert_int_eq(e->record_to_lose, 0);
  assert_contains(ask(e, HELLO, ""), "HelloAck");
}

TEST(each_fault_in_a_request_has_its_error, .rows = 2) {
  static const struct {
    unsigned primitive;
    const char *attributes, *error;
  } cases[] = {
      {FLOOR_REQUEST, "", "Error 10 'a FloorRequest needs a FLOOR-ID'"},
      {FLOOR_REQUEST, "04040009", "Error 6 "},
      {FLOOR_REQUEST, "04040000", "Error 6 'there is no floor 0; the next is 1'"},
      {FLOOR_REQUEST, "0404000104040001", "Error 14 'floors cannot be granted together"},
      {FLOOR_REQUEST, "0404000102040001", "Error 5 'a participant speaks only for itself'"},
      {FLOOR_REQUEST, "04040001c9040000", "Error 4 200 "},
      {FLOOR_REQUEST, "04ff0001", "Error 10 'an attribute is malformed"},
      {FLOOR_REQUEST, "04000001", "Error 10 "},
      {FLOOR_RELEASE, "", "Error 10 "},
      {FLOOR_RELEASE, "06040063", "Error 7 "},
      {FLOOR_QUERY, "0404000104040009", "Error 6 "},
      {USER_QUERY, "02040001", "Error 5 "},
      {CHAIR_ACTION, "", "Error 5 "},
      {99, "", "Error 3 "},
      {USER_QUERY, "c8040000", "UserStatus"}, /* unknown, but not mandatory */
  };
  static const struct {
    size_t offset;
    uint8_t byte;
    const char *error;
  } headers[] = {
      {0, 0x20, "Error 12 "}, {0, 0x48, "Error 10 "}, {3, 2, "Error 13 "}, {3, 0, "Error 13 "}};
  struct endpoint *e = meet(_i);
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    assert_contains(ask(e, cases[i].primitive, cases[i].attributes), cases[i].error);
  for (size_t i = 0; i < COUNT_OF(headers); i++) {
    compose(e, FLOOR_REQUEST, FLOOR(1));
    e->sent.data[headers[i].offset] = headers[i].byte;
    assert_contains(ask_again(e), headers[i].error);
  }
  const char *many = "";
  for (int i = 0; i < 257; i++)
    many = BOTH(many, "04040001");
  says(ask(e, FLOOR_QUERY, many), "Error 14 'a message may name 256 floors at most'");
  expect_nothing(a);
}

/* A response to any of these would be taken for that of the Hello, and have the wrong id. */
TEST(scraps_responses_and_errors_get_no_answer) {
  struct endpoint *e = meet(CLEAR), *stranger = double_of(e, NULL);
  dial(stranger);
  struct endpoint *both[] = {e, stranger};
  for (size_t i = 0; i < COUNT_OF(both); i++) {
    compose(both[i], 13, "");
    for (size_t size = 0; size <= HEADER_BYTES; size++)
      send_bytes(both[i], (plenum_bytes){both[i]->sent.data, size});
    compose(both[i], FLOOR_REQUEST, FLOOR(1));
    both[i]->sent.data[0] |= 0x10;
    send_bytes(both[i], buffer_bytes(&both[i]->sent));
    send_bytes(both[i], (plenum_bytes){kept(allocate(30000, 1)), 30000});
    assert_contains(ask(both[i], HELLO, ""), i ? "Error 5" : "HelloAck");
  }
  expect_nothing(a);
}

TEST(random_attributes_are_all_answered) {
  struct endpoint *e = meet(CLEAR);
  struct dice dice = {1};
  for (int i = 0; i < 1000; i++) {
    const char *attributes = "";
    for (size_t count = roll(&dice, 5); count; count--)
      attributes = kept_text("%s%02x%02x%04x", attributes, roll(&dice, 40),
                             roll(&dice, 3) ? 4 : roll(&dice, 16), roll(&dice, 3));
    ask(e, 1 + roll(&dice, 12), attributes);
  }
  assert_contains(ask(e, HELLO, ""), "HelloAck");
}

TEST(forged_records_from_its_address_do_not_end_an_association) {
  struct endpoint *e = meet(DTLS);
  struct dice dice = {1};
  for (int i = 0; i < 400; i++) {
    size_t length = roll(&dice, 60);
    uint8_t record[80] = {(uint8_t)(20 + i % 4), 0xfe, 0xfd, 0, (uint8_t)roll(&dice, 3)};
    record[9] = (uint8_t)(1 + roll(&dice, 200));
    record[12] = (uint8_t)length;
    for (size_t at = 13; at < sizeof record; at++)
      record[at] = (uint8_t)roll(&dice, i % 8 < 4 ? 3 : 256);
    if (i % 5 == 0) { /* a short record inside one of another version */
      memcpy(record,
             "\x17\xfe\xff\0\1\0\0\0\0\xff\0\0\x28"
             "\x17\xfe\xfd\0\1\0\0\0\0\xff\1\0\1",
             27);
      length = 40;
    }
    ck_assert_int_gt(send(e->socket, record, 13 + length, 0), 0);
    if (i % 20 == 19)
      assert_contains(ask(e, HELLO, ""), "HelloAck");
  }
  ck_assert_uint_eq(count_in_log("lost"), 0);
}

TEST(a_repeated_request_gets_the_same_response_and_acts_once, .rows = 2) {
  struct endpoint *e = meet(_i);
  const char *pending = ask(e, FLOOR_REQUEST, FLOOR(1));
  uint16_t first = e->transaction;
  says(ask_again(e), pending);
  expect(a, "release_requested myX a");
  const char *cancelled = ask(e, FLOOR_RELEASE, REQUEST(1));
  assert_contains(cancelled, "Cancelled");
  says(ask_again(e), cancelled);
  e->transaction = first - 1;
  says(ask(e, FLOOR_REQUEST, FLOOR(1)), pending);
  expect_nothing(a);
}

TEST(a_notice_is_repeated_until_it_is_acknowledged_and_the_next_waits) {
  struct endpoint *e = meet(DTLS);
  assert_contains(ask(e, FLOOR_REQUEST, FLOOR(1)), "Pending");
  assert_ok(plenum_divest(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  const char *granted = await_notice(e);
  uint64_t id = load_big_endian(e->received.data + 8, 2);
  assert_ok(plenum_delete(a, object, PLENUM_NO_TAG));
  says(next_notice(e), granted);
  ck_assert_uint_eq(load_big_endian(e->received.data + 8, 2), id);
  assert_contains(next_notice(e), "Revoked");
  ck_assert_uint_ne(load_big_endian(e->received.data + 8, 2), id);
}
