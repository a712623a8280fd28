#include "channel/udp/protection.h"

#include <pthread.h>
#include <srtp2/srtp.h>

#include "channel/udp/gcm.h"

enum { REPLAY_WINDOW = 1024, RTP_SOURCE_OFFSET = 8, RTCP_SOURCE_OFFSET = 4, SOURCE_SIZE = 4 };

_Static_assert(TRAILER_ROOM >= SRTP_MAX_TRAILER_LEN + 4, "see srtp_protect_rtcp");

static pthread_mutex_t library_lock = PTHREAD_MUTEX_INITIALIZER;
static size_t library_users;
/* libsrtp derives keys with a cipher of NSS, and starts and stops NSS each time unless something
 * else has such a cipher. That would cost more than the handshake. */
static srtp_t nss_holder;

static void enter_library(void) {
  static bool is_started;
  pthread_mutex_lock(&library_lock);
  if (!is_started) {
    srtp_init(); /* it complains if the program has called it; real faults show in srtp_create */
    gcm_use_openssl();
    is_started = true;
  }
  if (library_users++ == 0) {
    srtp_policy_t unused = {.ssrc.type = ssrc_specific, .key = (uint8_t[SRTP_MAX_KEY_LEN]){0}};
    srtp_crypto_policy_set_rtp_default(&unused.rtp);
    srtp_crypto_policy_set_rtcp_default(&unused.rtcp);
    srtp_create(&nss_holder, &unused);
  }
  pthread_mutex_unlock(&library_lock);
}

static void leave_library(void) {
  pthread_mutex_lock(&library_lock);
  if (--library_users == 0 && nss_holder) {
    srtp_dealloc(nss_holder);
    nss_holder = NULL;
  }
  pthread_mutex_unlock(&library_lock);
}

static srtp_policy_t policy_for(uint32_t source, uint8_t *key) {
  srtp_policy_t policy = {
      .ssrc = {ssrc_specific, source}, .key = key, .window_size = REPLAY_WINDOW};
  srtp_crypto_policy_set_aes_gcm_128_16_auth(&policy.rtp);
  srtp_crypto_policy_set_aes_gcm_128_16_auth(&policy.rtcp);
  return policy;
}

plenum_status protection_open(struct protection *protection, struct master_keys *keys,
                              uint32_t own_source, uint32_t peer_source) {
  enter_library();
  srtp_policy_t sending = policy_for(own_source, keys->sending);
  srtp_policy_t receiving = policy_for(peer_source, keys->receiving);
  sending.next = &receiving;
  protection->peer = peer_source;
  srtp_err_status_t error = srtp_create(&protection->session, &sending);
  if (!error)
    return PLENUM_OK;
  leave_library();
  return failure(PLENUM_CONNECTION_FAILED, "libsrtp cannot start: error %u", error);
}

void protection_close(struct protection *protection) {
  if (!protection->session)
    return;
  srtp_dealloc(protection->session);
  protection->session = NULL;
  leave_library();
}

size_t protection_add(struct protection *protection, bool is_rtcp, uint8_t *packet, size_t size) {
  int length = (int)size;
  srtp_err_status_t error =
      (is_rtcp ? srtp_protect_rtcp : srtp_protect)(protection->session, packet, &length);
  return error ? 0 : (size_t)length;
}

size_t protection_remove(struct protection *protection, bool is_rtcp, uint8_t *packet,
                         size_t size) {
  /* libsrtp would take a packet of our own that has been sent back. */
  size_t offset = is_rtcp ? RTCP_SOURCE_OFFSET : RTP_SOURCE_OFFSET;
  if (size < offset + SOURCE_SIZE + (is_rtcp ? RTCP_TRAILER : RTP_TRAILER) ||
      load_big_endian(packet + offset, SOURCE_SIZE) != protection->peer)
    return 0;
  int length = (int)size;
  srtp_err_status_t error =
      (is_rtcp ? srtp_unprotect_rtcp : srtp_unprotect)(protection->session, packet, &length);
  return error ? 0 : (size_t)length;
}
