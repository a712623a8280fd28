#include "channel/stream.h"

#include <errno.h>
#include <linux/tcp.h>
#include <netinet/in.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/buffer.h"

enum { UNANSWERED_TRIES = 2 };

struct stream {
  int socket;
  SSL *tls; /* NULL for a plain stream */
  struct buffer output;
  size_t sent; /* of `output` */
  bool may_receive;
  bool has_ended, is_abandoned;
  bool may_await_answer; /* it has sent since TCP was last seen to have everything answered */
  int error;             /* why it ended; 0 if the peer closed it */
};

/* 0 if there is nothing now, or nothing ever again. */
static size_t receive(struct stream *stream, void *bytes, size_t size) {
  if (!stream->may_receive || stream->has_ended)
    return 0;
  stream->may_receive = false;
  ssize_t got = recv(stream->socket, bytes, size, 0);
  if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR)) {
    stream->has_ended = true;
    stream->error = got < 0 ? errno : 0;
  }
  return got > 0 ? (size_t)got : 0;
}

static int read_for_tls(BIO *bio, char *bytes, size_t size, size_t *got) {
  *got = receive(BIO_get_data(bio), bytes, size);
  BIO_clear_retry_flags(bio);
  if (!*got)
    BIO_set_retry_read(bio);
  return *got > 0;
}

static int write_for_tls(BIO *bio, const char *bytes, size_t size, size_t *taken) {
  struct stream *stream = BIO_get_data(bio);
  buffer_append(&stream->output, bytes, size);
  *taken = size;
  return 1;
}

static long control_for_tls(BIO *bio, int command, long number, void *pointer) {
  (void)bio, (void)number, (void)pointer;
  return command == BIO_CTRL_FLUSH;
}

static BIO_METHOD *transport_method;

static void make_transport_method(void) {
  transport_method = BIO_meth_new(BIO_get_new_index() | BIO_TYPE_SOURCE_SINK, "plenum stream");
  if (!transport_method)
    return;
  BIO_meth_set_read_ex(transport_method, read_for_tls);
  BIO_meth_set_write_ex(transport_method, write_for_tls);
  BIO_meth_set_ctrl(transport_method, control_for_tls);
}

struct stream *stream_plain(int socket) {
  struct stream *stream = NEW(struct stream);
  stream->socket = socket;
  return stream;
}

plenum_status stream_tls(int socket, SSL_CTX *context, struct stream **stream) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_transport_method);
  struct stream *made = stream_plain(socket);
  made->tls = context && transport_method ? SSL_new(context) : NULL;
  BIO *transport = made->tls ? BIO_new(transport_method) : NULL;
  if (!transport) {
    stream_close(made);
    return failure(PLENUM_NOT_CONNECTED, "cannot set up TLS: %s", tls_complaint());
  }
  BIO_set_data(transport, made);
  SSL_set_bio(made->tls, transport, transport);
  if (SSL_is_server(made->tls))
    SSL_set_accept_state(made->tls);
  else
    SSL_set_connect_state(made->tls);
  SSL_set_alpn_protos(made->tls, (const uint8_t *)CHANNEL_ALPN, sizeof CHANNEL_ALPN - 1);
  *stream = made;
  return PLENUM_OK;
}

void stream_close(struct stream *stream) {
  if (!stream)
    return;
  if (stream->tls && SSL_is_init_finished(stream->tls) && !stream->has_ended &&
      !stream->is_abandoned)
    SSL_shutdown(stream->tls);
  if (stream->tls)
    ERR_clear_error();
  if (stream_unsent(stream))
    send(stream->socket, stream->output.data + stream->sent, stream_unsent(stream), MSG_NOSIGNAL);
  /* Another thread may be polling the socket, and would keep it open. */
  shutdown(stream->socket, SHUT_RDWR);
  close(stream->socket);
  SSL_free(stream->tls);
  buffer_free(&stream->output);
  free(stream);
}

int stream_socket(const struct stream *stream) {
  return stream->socket;
}

static plenum_status broken(int error) {
  if (!error || error == ECONNRESET || error == EPIPE)
    return failure(PLENUM_NOT_CONNECTED, "the other side closed the connection");
  return failure(PLENUM_NOT_CONNECTED, "the connection failed: %s", strerror(error));
}

/* Why OpenSSL could do no more, which is no failure if it only ran out of input. SSL_get_error
 * would be misled by errors that the program's own use of OpenSSL has left on this thread, and
 * SSL_want_read is also true of a handshake that has failed. */
static plenum_status explain_stop(struct stream *stream) {
  if (stream->tls && SSL_get_shutdown(stream->tls) & SSL_RECEIVED_SHUTDOWN && !ERR_peek_error())
    stream->has_ended = true;
  else if (stream->tls &&
           !(SSL_want_read(stream->tls) && BIO_should_read(SSL_get_rbio(stream->tls))))
    return failure(PLENUM_NOT_CONNECTED, "TLS failed: %s", tls_complaint());
  return stream->has_ended ? broken(stream->error) : PLENUM_OK;
}

plenum_status stream_handshake(struct stream *stream, bool *done) {
  stream_expect_input(stream);
  *done = !stream->tls || SSL_do_handshake(stream->tls) == 1;
  if (!*done)
    TRY(explain_stop(stream));
  return stream_flush(stream);
}

bool stream_peer_is(const struct stream *stream, const uint8_t fingerprint[TLS_FINGERPRINT_SIZE]) {
  uint8_t actual[TLS_FINGERPRINT_SIZE];
  return stream->tls && tls_fingerprint(SSL_get0_peer_certificate(stream->tls), actual) &&
         CRYPTO_memcmp(actual, fingerprint, sizeof actual) == 0;
}

void stream_expect_input(struct stream *stream) {
  stream->may_receive = true;
}

plenum_status stream_read(struct stream *stream, void *bytes, size_t size, size_t *got) {
  *got = 0;
  if (!stream->tls)
    *got = receive(stream, bytes, size);
  else if (stream->may_receive || stream->has_ended || SSL_has_pending(stream->tls))
    SSL_read_ex(stream->tls, bytes, size, got);
  else
    return PLENUM_OK;
  return *got ? PLENUM_OK : explain_stop(stream);
}

plenum_status stream_write(struct stream *stream, plenum_bytes bytes) {
  size_t taken = 0;
  if (!stream->tls)
    buffer_append(&stream->output, bytes.data, bytes.size);
  else if (!SSL_write_ex(stream->tls, bytes.data, bytes.size, &taken))
    return failure(PLENUM_NOT_CONNECTED, "TLS failed: %s", tls_complaint());
  return PLENUM_OK;
}

plenum_status stream_flush(struct stream *stream) {
  if (!stream_unsent(stream))
    return PLENUM_OK;
  ssize_t sent =
      send(stream->socket, stream->output.data + stream->sent, stream_unsent(stream), MSG_NOSIGNAL);
  if (sent < 0)
    return errno == EAGAIN || errno == EINTR ? PLENUM_OK : broken(errno);
  stream->sent += (size_t)sent;
  stream->may_await_answer = true;
  if (!stream_unsent(stream))
    stream->sent = stream->output.size = 0;
  return PLENUM_OK;
}

size_t stream_unsent(const struct stream *stream) {
  return stream->output.size - stream->sent;
}

void stream_hasten_acknowledgement(struct stream *stream) {
  setsockopt(stream->socket, IPPROTO_TCP, TCP_QUICKACK, &(int){1}, sizeof(int));
}

void stream_probe_when_idle(struct stream *stream, unsigned seconds) {
  const unsigned options[][2] = {
      {TCP_KEEPIDLE, seconds}, {TCP_KEEPINTVL, (seconds + 1) / 2}, {TCP_KEEPCNT, UNANSWERED_TRIES}};
  for (size_t i = 0; i < COUNT_OF(options); i++)
    setsockopt(stream->socket, IPPROTO_TCP, (int)options[i][0], &options[i][1], sizeof(int));
  setsockopt(stream->socket, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
}

/* TCP_USER_TIMEOUT would do this, but also ends a connection whose peer is paused and full. */
bool stream_is_stalled(struct stream *stream, unsigned seconds) {
  enum { MILLISECONDS = 1000, TIME_TO_ANSWER = 200 };
  struct tcp_info tcp = {0};
  if (!stream->may_await_answer ||
      getsockopt(stream->socket, IPPROTO_TCP, TCP_INFO, &tcp, &(socklen_t){sizeof tcp}) != 0)
    return false;
  stream->may_await_answer = tcp.tcpi_unacked || tcp.tcpi_notsent_bytes;
  bool has_tried = tcp.tcpi_retransmits >= UNANSWERED_TRIES &&
                   tcp.tcpi_last_data_sent >= TIME_TO_ANSWER &&
                   tcp.tcpi_last_data_sent <= tcp.tcpi_last_ack_recv;
  return (has_tried || tcp.tcpi_probes >= UNANSWERED_TRIES) &&
         tcp.tcpi_last_ack_recv >= seconds * MILLISECONDS;
}

plenum_status stream_check_open(const struct stream *stream) {
  int error = 0;
  if (poll(&(struct pollfd){.fd = stream->socket, .events = POLLRDHUP}, 1, 0) <= 0)
    return PLENUM_OK;
  getsockopt(stream->socket, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
  return broken(error);
}

bool stream_was_closed_on_purpose(const struct stream *stream) {
  return stream->tls && SSL_get_shutdown(stream->tls) & SSL_RECEIVED_SHUTDOWN && stream->has_ended;
}

void stream_abandon(struct stream *stream) {
  stream->is_abandoned = true;
  shutdown(stream->socket, SHUT_RDWR);
}

void stream_trim(struct stream *stream) {
  if (!stream->output.size)
    buffer_free(&stream->output);
}
