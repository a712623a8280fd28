/* A connected socket, with or without TLS, that never blocks. A failure is NOT_CONNECTED, and
 * final.
 *
 * It makes as few system calls as it can: writes gather until stream_flush, and reading takes from
 * the socket only once for each stream_expect_input. */
#ifndef PLENUM_CHANNEL_STREAM_H
#define PLENUM_CHANNEL_STREAM_H

#include "base/bytes.h"
#include "channel/tls.h"

/* What a client offers in ALPN, after its length, so that the channel can share a port with SIP. */
#define CHANNEL_ALPN "\6plenum"

struct stream;

/* Each takes the socket. A TLS stream is a server or a client as its context is. */
struct stream *stream_plain(int socket);
plenum_status stream_tls(int socket, SSL_CTX *context, struct stream **stream);
/* NULL is allowed. */
void stream_close(struct stream *stream);

int stream_socket(const struct stream *stream);

/* Call it whenever the socket is ready, until `*done`. */
plenum_status stream_handshake(struct stream *stream, bool *done);
/* Whether the peer presented the certificate with this fingerprint. */
bool stream_peer_is(const struct stream *stream, const uint8_t fingerprint[TLS_FINGERPRINT_SIZE]);

void stream_expect_input(struct stream *stream);
/* `*got` is 0 once there is nothing more. Read until then: polling does not see what TLS holds. */
plenum_status stream_read(struct stream *stream, void *bytes, size_t size, size_t *got);

/* Takes all the bytes. */
plenum_status stream_write(struct stream *stream, plenum_bytes bytes);
/* Sends what the socket has room for. */
plenum_status stream_flush(struct stream *stream);
/* How many bytes are written and not yet sent. */
size_t stream_unsent(const struct stream *stream);

/* Has TCP acknowledge what has come now. A proxy may be holding the next small message until then.
 */
void stream_hasten_acknowledgement(struct stream *stream);
/* Has TCP find out by itself that the path is dead, when nothing has come for so long. */
void stream_probe_when_idle(struct stream *stream, unsigned seconds);
/* Whether what was sent has gone unanswered for so long. A peer that only does not read answers. */
bool stream_is_stalled(struct stream *stream, unsigned seconds);
/* For a side that is not reading, and so would not come upon the end. */
plenum_status stream_check_open(const struct stream *stream);
/* Whether the peer ended it as TLS does, which a broken network or a dead program does not. */
bool stream_was_closed_on_purpose(const struct stream *stream);
/* Ends it without those last words, and lets no more in. What has arrived can still be read. */
void stream_abandon(struct stream *stream);

/* Gives back memory that is only kept for speed. */
void stream_trim(struct stream *stream);

#endif
