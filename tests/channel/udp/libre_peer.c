/* A federate's end of a path, made of libre's ICE agent, DTLS, SRTP and RTCP, and nothing of
 * Plenum's. It writes its terms as a line, reads the focus's, and sends every RTP packet back. */
#include <err.h>
#include <re.h>
#include <stdio.h>
#include <string.h>

#define UFRAG "peer"
#define PASSWORD "twentytwocharacterslong"

enum { ICE_LAYER, DTLS_LAYER, KEY_AND_SALT = 28, DIGEST_SIZE = 32, SOURCE = 1, RSA_BITS = 2048 };

static struct {
  struct udp_sock *socket;
  struct icem *ice;
  struct tls *tls;
  struct dtls_sock *dtls;
  struct tls_conn *association;
  struct srtp *sending, *receiving;
  struct udp_helper *media;
  struct sa focus;
} peer;

static void must(int error, const char *deed) {
  if (error)
    errx(1, "cannot %s: %s", deed, strerror(error));
}

static void ask(void) {
  struct mbuf *report = mbuf_alloc(0);
  must(rtcp_encode(report, RTCP_SR, 0, SOURCE, 0x1234, 0x56780000, 0, 0, 0, NULL, NULL),
       "write a report");
  report->pos = 0;
  must(srtcp_encrypt(peer.sending, report), "encrypt a report");
  must(udp_send_helper(peer.socket, &peer.focus, report, peer.media), "send a report");
  mem_deref(report);
}

static void print_reports(struct mbuf *packet) {
  must(srtcp_decrypt(peer.receiving, packet), "decrypt a report");
  while (mbuf_get_left(packet)) {
    struct rtcp_msg *message = NULL;
    must(rtcp_decode(&message, packet), "read a report");
    if (message->hdr.pt == RTCP_RR)
      printf("RR highest=%u lost=%d echo=%x\n", message->r.rr.rrv->last_seq,
             message->r.rr.rrv->lost, message->r.rr.rrv->lsr);
    else if (message->hdr.pt == RTCP_SR)
      printf("SR from=%u packets=%u octets=%u\n", message->r.sr.ssrc, message->r.sr.psent,
             message->r.sr.osent);
    else
      printf("%s\n", rtcp_type_name(message->hdr.pt));
    mem_deref(message);
  }
}

static void send_back(struct mbuf *packet) {
  size_t start = packet->pos;
  struct rtp_header header;
  must(srtp_decrypt(peer.receiving, packet), "decrypt a packet");
  must(rtp_hdr_decode(&header, packet), "read a packet");
  header.ssrc = SOURCE;
  packet->pos = start;
  must(rtp_hdr_encode(packet, &header), "write a packet");
  packet->pos = start;
  must(srtp_encrypt(peer.sending, packet), "encrypt a packet");
  must(udp_send_helper(peer.socket, &peer.focus, packet, peer.media), "send a packet");
}

static bool on_media(struct sa *source, struct mbuf *packet, void *argument) {
  (void)source, (void)argument;
  const uint8_t *at = mbuf_buf(packet);
  if (at[0] < 128)
    return false;
  (at[1] >= RTCP_SR ? print_reports : send_back)(packet);
  return true;
}

static void on_keyed(void *argument) {
  enum srtp_suite suite;
  uint8_t own[KEY_AND_SALT], other[KEY_AND_SALT];
  must(tls_srtp_keyinfo(peer.association, &suite, own, sizeof own, other, sizeof other),
       "export keys");
  must(srtp_alloc(&peer.sending, suite, own, sizeof own, 0), "start SRTP");
  must(srtp_alloc(&peer.receiving, suite, other, sizeof other, 0), "start SRTP");
  must(udp_register_helper(&peer.media, peer.socket, ICE_LAYER - 1, NULL, on_media, argument),
       "listen for SRTP");
  ask();
}

static void on_closed(int error, void *argument) {
  (void)argument;
  must(error, "shake hands");
}

static void on_checked(int error, bool is_controlling, void *argument) {
  (void)is_controlling;
  must(error, "pass the checks");
  must(dtls_listen(&peer.dtls, NULL, peer.socket, 1, DTLS_LAYER, NULL, argument), "start DTLS");
  must(dtls_connect(&peer.association, peer.tls, peer.dtls, &peer.focus, on_keyed, NULL, on_closed,
                    argument),
       "start DTLS");
}

static void offer(void) {
  struct sa host;
  uint8_t fingerprint[DIGEST_SIZE];
  must(sa_set_str(&host, "127.0.0.1", 0) || udp_listen(&peer.socket, &host, NULL, NULL), "bind");
  must(icem_alloc(&peer.ice, ICE_MODE_FULL, ICE_ROLE_CONTROLLING, IPPROTO_UDP, ICE_LAYER, 1, UFRAG,
                  PASSWORD, on_checked, NULL) ||
           icem_comp_add(peer.ice, 1, peer.socket) || icem_cand_add(peer.ice, 1, 0, "lo", &host),
       "start ICE");
  must(tls_alloc(&peer.tls, TLS_METHOD_DTLS, NULL, NULL) ||
           tls_set_selfsigned_rsa(peer.tls, "peer", RSA_BITS) ||
           tls_set_srtp(peer.tls, "SRTP_AEAD_AES_128_GCM") ||
           tls_fingerprint(peer.tls, TLS_FINGERPRINT_SHA256, fingerprint, sizeof fingerprint),
       "make a certificate");
  re_printf(UFRAG " %w\n", fingerprint, sizeof fingerprint);
}

static void take_answer(void) {
  char ufrag[64], password[64], candidate[160];
  struct ice_cand_attr focus;
  if (scanf("%63s %63s %159[^\n]", ufrag, password, candidate) != 3)
    errx(1, "there is no answer");
  must(ice_sdp_decode(peer.ice, ice_attr_lite, NULL) ||
           icem_sdp_decode(peer.ice, ice_attr_ufrag, ufrag) ||
           icem_sdp_decode(peer.ice, ice_attr_pwd, password) ||
           icem_sdp_decode(peer.ice, ice_attr_cand, candidate) ||
           ice_cand_attr_decode(&focus, candidate),
       "read the answer");
  peer.focus = focus.addr;
  must(icem_conncheck_start(peer.ice), "start the checks");
}

int main(void) {
  setlinebuf(stdout);
  must(libre_init(), "start libre");
  offer();
  take_answer();
  return re_main(NULL);
}
