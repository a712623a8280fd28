/* SRTP and SRTCP with AEAD_AES_128_GCM (RFC 7714), for one source at each end. */
#ifndef PLENUM_CHANNEL_UDP_PROTECTION_H
#define PLENUM_CHANNEL_UDP_PROTECTION_H

#include "base/bytes.h"
#include "base/error.h"

enum {
  MASTER_KEY_SIZE = 16,
  MASTER_SALT_SIZE = 12,
  RTP_TRAILER = 16,
  RTCP_TRAILER = 20,
  TRAILER_ROOM = 148 /* what libsrtp wants to have after a packet */
};

/* Each is a key and then its salt. */
struct master_keys {
  uint8_t sending[MASTER_KEY_SIZE + MASTER_SALT_SIZE];
  uint8_t receiving[MASTER_KEY_SIZE + MASTER_SALT_SIZE];
};

struct protection {
  struct srtp_ctx_t_ *session;
  uint32_t peer;
};

/* Errors: CONNECTION_FAILED. */
plenum_status protection_open(struct protection *protection, struct master_keys *keys,
                              uint32_t own_source, uint32_t peer_source);
void protection_close(struct protection *protection);

/* Both work in place, on a packet that is aligned to four bytes, and return its new size. That is 0
 * for one that is forged, replayed or not the peer's. */
size_t protection_add(struct protection *protection, bool is_rtcp, uint8_t *packet, size_t size);
size_t protection_remove(struct protection *protection, bool is_rtcp, uint8_t *packet, size_t size);

#endif
