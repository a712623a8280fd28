#include "channel/pair.h"

#include <sys/socket.h>

#include "support/suite.h"

void connect_streams(SSL_CTX *server_context, struct stream **client, struct stream **server) {
  int ends[2];
  ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, ends), 0);
  if (server_context) {
    assert_ok(stream_tls(ends[0], tls_client_context(), client));
    assert_ok(stream_tls(ends[1], server_context, server));
  } else {
    *client = stream_plain(ends[0]);
    *server = stream_plain(ends[1]);
  }
  for (bool client_is_done = false, server_is_done = false; !client_is_done || !server_is_done;) {
    assert_ok(stream_handshake(*client, &client_is_done));
    assert_ok(stream_handshake(*server, &server_is_done));
  }
}
