/* Wireshark's dissectors, on all that two ends say to each other. */
#include "base/text.h"
#include "channel/udp/ends.h"
#include "channel/udp/wire.h"
#include "support/process.h"

static const char *write_capture(void) {
  const char *capture = scratch_path("path.pcapng");
  struct buffer dump = {0};
  ARRAY_EACH (seen, &wire.seen) {
    ck_assert_ptr_null(memmem(seen->bytes, seen->size, PAYLOAD_TEXT, 8));
    buffer_print(&dump, "%c 000000", seen->is_to_focus ? 'I' : 'O');
    for (size_t i = 0; i < seen->size; i++)
      buffer_print(&dump, " %02x", seen->bytes[i]);
    buffer_print(&dump, "\n");
  }
  struct process *converter = process_run(
      WORDS("text2pcap", "-q", "-D", "-u", "40000,40002", "-", capture), NULL, buffer_text(&dump));
  ck_assert_int_eq(converter->status, 0);
  process_free(converter);
  buffer_free(&dump);
  return capture;
}

/* Under AES-GCM, tshark 4.0 takes about half of the encrypted reports for plain text. Only their
 * headers, which are plain, can be held to account. */
static void assert_no_complaint(const char *output) {
  char *lines = copy_text(output);
  for (char *rest = lines, *line; (line = strsep(&rest, "\n"));)
    ck_assert_msg(text_starts_with(line, "SRTCP|") || !strstr(line, "Expert"), "%s", line);
  free(lines);
}

TEST(tshark_reads_stun_dtls_and_rtp_and_no_payload_is_in_the_clear) {
  open_ends_by_wire();
  send_packets(&federate, 2, 100);
  send_packets(&focus, 1, 100);
  exchange();
  /* Told that it is RTP, the dissector tells the protocols apart as RFC 7983 does. */
  struct process *tshark = process_run(
      WORDS("tshark", "-n", "-r", write_capture(), "-d", "udp.port==40002,rtp", "-T", "fields",
            "-E", "separator=|", "-e", "_ws.col.Protocol", "-e", "_ws.col.Info", "-e",
            "stun.att.crc32.status", "-e", "dtls.use_srtp.protection_profile", "-e", "_ws.expert"),
      NULL, NULL);
  ck_assert_msg(tshark->status == 0, "%s", process_log(tshark));
  static const char *const parts[] = {"STUN|Binding Request user: ",
                                      "STUN|Binding Success Response XOR-MAPPED-ADDRESS: 127.0.0.1",
                                      "|1||\n" /* the fingerprint is right */,
                                      "|Client Hello||0x0007|" /* AEAD_AES_128_GCM */,
                                      "DTLSv1.2|Server Hello, Certificate",
                                      "Certificate Verify",
                                      "SRTCP|Sender Report",
                                      "SRTCP|Receiver Report",
                                      "SRTCP|Application specific",
                                      "SRTP|PT=DynamicRTP-Type-96, SSRC=0x1, Seq=2,",
                                      "SRTP|PT=DynamicRTP-Type-96, SSRC=0x2, Seq=1,"};
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    assert_contains(process_output(tshark), parts[i]);
  assert_no_complaint(process_output(tshark));
  process_free(tshark);
}
