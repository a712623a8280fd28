/* Wireshark's dissector, on each kind of message that the server sends. */
#include "bfcp/endpoint.h"
#include "support/process.h"

static const char *dissect(const char *const *fields) {
  const char *capture = scratch_path("bfcp.pcap");
  struct process *converter =
      process_run(WORDS("text2pcap", "-q", "-u", "5070,5070", "-", capture), NULL, hex_dump());
  ck_assert_int_eq(converter->status, 0);
  process_free(converter);
  const char *arguments[40] = {"tshark", "-n",     "-r", capture,      "-d", "udp.port==5070,bfcp",
                               "-T",     "fields", "-E", "separator=|"};
  for (size_t count = 10; *fields; fields++) {
    arguments[count++] = "-e";
    arguments[count++] = *fields;
  }
  struct process *tshark = process_run(arguments, NULL, NULL);
  ck_assert_msg(tshark->status == 0, "%s", process_log(tshark));
  const char *output = kept(copy_text(process_output(tshark)));
  process_free(tshark);
  return output;
}

TEST(tshark_reads_every_kind_of_message_as_it_was_meant) {
  allow(CLEAR);
  plenum_object object;
  plenum_rti *a = owner_of(&object);
  struct endpoint *e = participant(CLEAR);
  ask(e, FLOOR_REQUEST, FLOOR(1));
  ask(e, FLOOR_QUERY, FLOOR(1));
  ask(e, FLOOR_QUERY, "");
  assert_ok(plenum_divest(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  next_notice(e);
  assert_ok(plenum_acquire(a, object, ATTRIBUTES("a"), PLENUM_NO_TAG));
  next_notice(e);
  ask(e, USER_QUERY, "");
  ask(e, FLOOR_RELEASE, REQUEST(1));
  ask(e, FLOOR_REQUEST, FLOOR(9));
  ask(e, HELLO, "c9040000");
  ask(e, GOODBYE, "");
  says(dissect(WORDS("bfcp.hdr_r_bit", "bfcp.primitive", "bfcp.transaction_id", "bfcp.floor_id",
                     "bfcp.request_status", "bfcp.status_info_text", "bfcp.user_disp_name",
                     "bfcp.error_code", "bfcp.error_info_text", "_ws.expert")),
       "1|12|1|||||||\n"
       "1|4|2|1|1|myX||||\n"
       "1|8|3|1,1,1|3,1|myX,myX|A|||\n"
       "1|8|4|||||||\n"
       "0|4|1|1|3|myX||||\n"
       "0|4|2|1|3|another has asked for it,myX||||\n"
       "1|6|5|1|3|||||\n"
       "1|4|6|1|6|myX||||\n"
       "1|13|7|||||6|there is no floor 9, and none above it|\n"
       "1|13|8|||||4|a mandatory attribute is unknown|\n"
       "1|17|9|||||||\n");
}
