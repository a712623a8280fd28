#include "channel/tunnel.h"

#include <errno.h>
#include <openssl/evp.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/text.h"
#include "channel/socket.h"
#include "channel/thread.h"

#define HOST_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._:"
/* # stands for a digit. */
#define STATUS_LINE_START "HTTP/1.# ###"
#define CHALLENGE "\nProxy-Authenticate:"

enum { LONGEST_RESPONSE = 16 * 1024, LONGEST_QUOTE = 100, CODE_AT = sizeof "HTTP/1.#" };

static char *authority(const char *host, uint16_t port) {
  return format_text(strchr(host, ':') ? "[%s]:%u" : "%s:%u", host, port);
}

PRINTF_LIKE(2)
static plenum_status blame(const struct tunnel_opening *opening, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *what = format_text_list(format, arguments);
  va_end(arguments);
  char *proxy = authority(opening->tunnel->host, opening->tunnel->port);
  set_last_error("the HTTP proxy %s %s", proxy, what);
  free(proxy);
  free(what);
  return PLENUM_CONNECTION_FAILED;
}

static plenum_status broken(const struct tunnel_opening *opening, int error) {
  return opening->is_reached
             ? blame(opening, "hung up before it had answered CONNECT %s", opening->target)
             : blame(opening, "cannot be reached: %s", strerror(error));
}

plenum_status tunnel_overdue(const struct tunnel_opening *opening) {
  return opening->is_reached ? blame(opening, "did not answer CONNECT %s in time", opening->target)
                             : broken(opening, ETIMEDOUT);
}

/* RFC 7617. */
static void put_credentials(struct buffer *request, const struct tunnel *tunnel) {
  char *pair = format_text("%s:%s", tunnel->user, tunnel->password);
  size_t length = strlen(pair);
  buffer_print(request, "Proxy-Authorization: Basic ");
  /* With room for the rest, since a buffer that had to grow would leave a copy behind. */
  uint8_t *encoded = buffer_reserve(request, 2 * length + sizeof "====\r\n\r\n");
  request->size += (size_t)EVP_EncodeBlock(encoded, (const uint8_t *)pair, (int)length);
  buffer_append(request, "\r\n", 2);
  explicit_bzero(pair, length);
  free(pair);
}

plenum_status tunnel_begin(struct tunnel_opening *opening, const struct tunnel *tunnel,
                           const char *address, const char *host, uint16_t port) {
  *opening = (struct tunnel_opening){
      .tunnel = tunnel, .socket = -1, .events = POLLOUT, .target = authority(host, port)};
  if (!*host || host[strspn(host, HOST_CHARACTERS)])
    return blame(opening, "cannot be asked for \"%s\", which is no host", host);
  buffer_print(&opening->request,
               "CONNECT %s HTTP/1.1\r\nHost: %s\r\nUser-Agent: Plenum/" PLENUM_VERSION "\r\n",
               opening->target, opening->target);
  if (tunnel->user)
    put_credentials(&opening->request, tunnel);
  buffer_append(&opening->request, "\r\n", 2);
  int error = socket_begin_dialling(address, tunnel->port, &opening->socket);
  return error ? broken(opening, error) : PLENUM_OK;
}

static plenum_status send_request(struct tunnel_opening *opening) {
  ssize_t count = send(opening->socket, opening->request.data + opening->sent,
                       opening->request.size - opening->sent, MSG_NOSIGNAL);
  if (count < 0)
    return errno == EAGAIN ? PLENUM_OK : broken(opening, errno);
  opening->is_reached = true;
  opening->sent += (size_t)count;
  if (opening->sent == opening->request.size)
    opening->events = POLLIN;
  return PLENUM_OK;
}

static bool offers_only_other_schemes(const char *header) {
  const char *line = strcasestr(header, CHALLENGE);
  for (const char *each = line; each; each = strcasestr(each + 1, CHALLENGE)) {
    const char *basic = strcasestr(each, "Basic");
    if (basic && basic <= each + strcspn(each + 1, "\n"))
      return false;
  }
  return line != NULL;
}

static const char *hint(const struct tunnel *tunnel, long code, const char *header) {
  switch (code) {
  case 401: /* as some proxies answer a wrong password */
  case 407:
    return offers_only_other_schemes(header) ? " (it does not take Basic authentication)"
           : tunnel->user                    ? " (the user or the password is wrong)"
                                             : " (it wants httpProxyUser= and a password)";
  case 403:
    return " (its rules do not allow that host or port)";
  case 500:
  case 502:
  case 503:
  case 504:
    return " (it could not find or reach that host and port)";
  default:
    return "";
  }
}

static plenum_status judge(struct tunnel_opening *opening, const char *header, bool *done) {
  const char *status = header + CODE_AT;
  int code = opening->code = (int)strtol(status, NULL, 10);
  size_t length = strcspn(status, "\r\n");
  opening->header_start = opening->response.size;
  *done = code / 100 == 2;
  if (*done || code / 100 == 1)
    return PLENUM_OK;
  return blame(opening, "refused CONNECT %s: %.*s%s", opening->target,
               length < LONGEST_QUOTE ? (int)length : LONGEST_QUOTE, status,
               hint(opening->tunnel, code, header));
}

static bool fits_at(size_t index, uint8_t byte) {
  if (index >= strlen(STATUS_LINE_START))
    return byte != 0;
  return STATUS_LINE_START[index] == '#' ? byte >= '0' && byte <= '9'
                                         : byte == (uint8_t)STATUS_LINE_START[index];
}

static plenum_status take_byte(struct tunnel_opening *opening, uint8_t byte, bool *done) {
  size_t index = opening->response.size - opening->header_start;
  if (!fits_at(index, byte))
    return blame(opening, "answered CONNECT %s with something that is not HTTP", opening->target);
  if (opening->response.size == LONGEST_RESPONSE)
    return blame(opening, "answered CONNECT %s with a header of more than %d bytes",
                 opening->target, LONGEST_RESPONSE);
  buffer_append_byte(&opening->response, byte);
  const char *header = buffer_text(&opening->response) + opening->header_start;
  bool is_whole =
      byte == '\n' && (header[index - 1] == '\n' || text_starts_with(header + index - 2, "\n\r"));
  return is_whole ? judge(opening, header, done) : PLENUM_OK;
}

/* A byte at a time, since what follows the header belongs to the tunnel's user. */
static plenum_status read_response(struct tunnel_opening *opening, bool *done) {
  while (!*done) {
    uint8_t byte;
    ssize_t count = recv(opening->socket, &byte, 1, 0);
    if (count <= 0)
      return count < 0 && errno == EAGAIN ? PLENUM_OK : broken(opening, ECONNRESET);
    TRY(take_byte(opening, byte, done));
  }
  return PLENUM_OK;
}

plenum_status tunnel_advance(struct tunnel_opening *opening, bool *done) {
  *done = false;
  return opening->events == POLLOUT ? send_request(opening) : read_response(opening, done);
}

plenum_status tunnel_await(struct tunnel_opening *opening, uint64_t deadline) {
  for (bool done = false; !done;) {
    if (clock_now() >= deadline)
      return tunnel_overdue(opening);
    poll_until(&(struct pollfd){.fd = opening->socket, .events = opening->events}, 1, deadline);
    TRY(tunnel_advance(opening, &done));
  }
  return PLENUM_OK;
}

int tunnel_take_socket(struct tunnel_opening *opening) {
  int socket = opening->socket;
  opening->socket = -1;
  return socket;
}

void tunnel_end(struct tunnel_opening *opening) {
  if (opening->socket >= 0)
    close(opening->socket);
  if (opening->request.data)
    explicit_bzero(opening->request.data, opening->request.size);
  buffer_free(&opening->request);
  buffer_free(&opening->response);
  free(opening->target);
  *opening = (struct tunnel_opening){.socket = -1};
}
