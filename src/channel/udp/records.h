/* What can be told of a DTLS datagram without keys. */
#ifndef PLENUM_CHANNEL_UDP_RECORDS_H
#define PLENUM_CHANNEL_UDP_RECORDS_H

#include "base/bytes.h"

/* The others take only a datagram that passes this. */
bool is_dtls(plenum_bytes datagram);
bool is_client_hello(plenum_bytes datagram);
bool is_application_data(plenum_bytes datagram);
/* Whether it is safe to give to OpenSSL once the version is agreed. */
bool has_sound_records(plenum_bytes datagram);
/* With its header. */
size_t first_record_size(plenum_bytes datagram);

#endif
