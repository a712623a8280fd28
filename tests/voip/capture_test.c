/* What tshark sees of a run. */
#include "base/text.h"
#include "identity/digest.h"
#include "support/federation.h"
#include "voip/capture.h"
#include "voip/deployment.h"

#define VALUE "the-position-of-the-carrier"

/* Its SDP has a line with no "=". tshark must object to it, or its silence on the rest means
 * nothing. */
#define BROKEN_MESSAGE                                                                             \
  "SIP/2.0 200 OK\r\nCSeq: 1 INVITE\r\nContent-Type: application/sdp\r\n"                          \
  "Content-Length: 13\r\n\r\nv=0\r\nbroken\r\n"

static const char *a_tool_is_absent(void) {
  return sipp_is_absent() ?: capturing_is_impossible();
}

static int port_of(const struct process *plenumd) {
  return (int)strtol(strrchr(plenumd->uri, ':') + 1, NULL, 10);
}

/* Leaves the attribute's floor unheld. */
static void exchange_a_value(const char *settings) {
  plenum_rti *speaker = join_as(connect_federate(new_federate(), NULL, settings), "A");
  plenum_rti *listener = join_as(connect_federate(new_federate(), NULL, settings), "B");
  publish(speaker, "X", "a");
  subscribe(listener, "X", "a");
  plenum_object object = register_as(speaker, "X", "myX");
  update(speaker, object, "a=" VALUE);
  expect(listener, "discover myX (X, A)");
  expect(listener, "reflect myX a=" VALUE);
  assert_ok(plenum_resign(speaker, PLENUM_DIVEST_ATTRIBUTES));
  free_federate(speaker);
  free_federate(listener);
}

static void take_and_release_the_floor(const struct process *plenumd) {
  const char *uri =
      kept_text("sip:" FEDERATION "@127.0.0.1:%d;class=X;attribute=a", port_of(plenumd));
  struct process *client =
      process_run(WORDS(build_path("tests/bfcp/bfcp_client"), "--clear", uri), NULL, NULL);
  ck_assert_msg(client->status == 0, "%s", process_log(client));
  process_free(client);
}

struct tally {
  size_t sip, sdp, xml, bfcp, faults_in_control;
};

/* A line has a packet's port, its protocols, and the group and the text of each of tshark's
 * remarks. Remarks on TCP's sequence, such as that a connection opens, are no fault. */
static void count_packet(struct tally *tally, char *line, int control_port) {
  static const char malformed[] = "117440512", protocol[] = "150994944", undecoded[] = "83886080";
  const char *port = strsep(&line, "\t"), *protocols = strsep(&line, "\t");
  bool is_faulty = strstr(line, malformed) || strstr(line, protocol) || strstr(line, undecoded);
  if (strtol(port, NULL, 10) == control_port) {
    tally->faults_in_control += is_faulty;
    return;
  }
  ck_assert_msg(!is_faulty, "tshark objects to a packet of %s: %s", protocols, line);
  ck_assert_msg(!*port || !text_equal(strrchr(protocols, ':'), ":data"), "tshark cannot read %s",
                protocols);
  tally->sip += strstr(protocols, ":sip") != NULL;
  tally->sdp += strstr(protocols, ":sdp") != NULL;
  tally->xml += strstr(protocols, ":xml") != NULL;
  tally->bfcp += strstr(protocols, ":bfcp") != NULL;
}

static struct tally decode(const struct capture *capture, int sip, int channel, int bfcp) {
  struct process *tshark = process_run(
      WORDS("tshark", "-n", "-r", capture->path, kept_text("-dudp.port==%d,sip", sip),
            kept_text("-dtcp.port==%d,sip", sip), kept_text("-dtcp.port==%d,tls", channel),
            kept_text("-dudp.port==%d,bfcp", bfcp), kept_text("-dudp.port==%d,sip", capture->port),
            "-ouat:custom_sip_header_fields:\"Plenum-Proof\",\"Ours\"", "-Tfields", "-eudp.dstport",
            "-eframe.protocols", "-e_ws.expert.group", "-e_ws.expert.message"),
      NULL, NULL);
  ck_assert_msg(tshark->status == 0, "%s", process_log(tshark));
  struct tally tally = {0};
  char *rest = kept(copy_text(process_output(tshark)));
  for (char *line; (line = strsep(&rest, "\n")) && *line;)
    count_packet(&tally, line, capture->port);
  process_free(tshark);
  return tally;
}

TEST(tshark_finds_nothing_malformed_in_a_whole_run, .timeout = 120, .skip_if = a_tool_is_absent) {
  int channel = unused_port(), bfcp = unused_port();
  struct process *plenumd =
      deploy_plenumd("sip:127.0.0.1:0",
                     kept_text("[server]\nchannel_port = %d\nbfcp_port = %d\nbfcp_insecure = yes\n"
                               "[identity]\nusers_file = %s\nanonymous = yes\n",
                               channel, bfcp, write_users()));
  int sip = port_of(plenumd);
  struct capture capture =
      capture_start(kept_text("port %d or tcp port %d or udp port %d", sip, channel, bfcp));
  assert_all_pass(run_scenarios(plenumd->uri, WORDS("--user", USER)), 38);
  use_designator(plenumd->uri);
  exchange_a_value(NULL);
  take_and_release_the_floor(plenumd);
  capture_send(&capture, BROKEN_MESSAGE);
  capture_stop(&capture);

  /* tshark 4.0 takes only version 1 of BFCP, whose messages version 2 keeps. */
  capture_flip_bits(&capture, bfcp, (1 ^ 2) << 5);
  struct tally tally = decode(&capture, sip, channel, bfcp);
  ck_assert_uint_eq(tally.faults_in_control, 1);
  ck_assert_uint_ge(tally.sip, 200);
  ck_assert_uint_ge(tally.sdp, 50);
  ck_assert_uint_ge(tally.xml, 10);
  ck_assert_uint_ge(tally.bfcp, 8);
}

/* The run over sip: is the control for the signalling. The channel is never in the clear. */
TEST(over_sips_no_value_password_or_digest_shows, .rows = 2, .skip_if = capturing_is_impossible) {
  bool is_secure = _i;
  int channel = unused_port();
  const char *lab = scratch_path("lab");
  run_plenum(WORDS("ca", lab, "--host", "127.0.0.1"));
  struct process *plenumd =
      deploy_plenumd(is_secure ? "sips:127.0.0.1:0" : "sip:127.0.0.1:0",
                     kept_text("[server]\nchannel_port = %d\n"
                               "certificate_file = %s/host-127.0.0.1.pem\n"
                               "key_file = %s/host-127.0.0.1.key\n[identity]\nusers_file = %s\n",
                               channel, lab, lab, write_users()));
  struct capture capture =
      capture_start(kept_text("port %d or tcp port %d", port_of(plenumd), channel));
  setenv("PLENUM_PASSWORD", PASSWORD, true);
  use_designator(plenumd->uri);
  exchange_a_value(is_secure ? kept_text("user=" USER " ca=%s/ca.pem", lab) : "user=" USER);
  capture_catch_up(&capture);

  struct digest_hex md5 = digest_secret(DIGEST_MD5, USER, "plenum", PASSWORD);
  struct digest_hex sha256 = digest_secret(DIGEST_SHA256, USER, "plenum", PASSWORD);
  const char *const *secrets = WORDS(VALUE, PASSWORD, md5.text, sha256.text);
  for (const char *const *text = WORDS("Digest", "response=", "a=plenum-ticket", FEDERATION, USER);
       *text; text++)
    ck_assert_msg(capture_shows(&capture, *text) != is_secure, "%s", *text);
  ck_assert_msg(capture_shows(&capture, "\x17\x03\x03"), "there is no TLS record");
  for (const char *const *secret = secrets; *secret; secret++) {
    ck_assert_msg(!capture_shows(&capture, *secret), "%s is in the clear", *secret);
    capture_send(&capture, *secret);
  }
  capture_stop(&capture);
  for (const char *const *secret = secrets; *secret; secret++)
    ck_assert_msg(capture_shows(&capture, *secret), "the search would not find %s", *secret);
}
