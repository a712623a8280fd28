/* Two streams that are connected to each other. */
#ifndef PLENUM_TESTS_CHANNEL_PAIR_H
#define PLENUM_TESTS_CHANNEL_PAIR_H

#include "channel/stream.h"

/* They have shaken hands, or are plain if `server_context` is NULL. */
void connect_streams(SSL_CTX *server_context, struct stream **client, struct stream **server);

#endif
