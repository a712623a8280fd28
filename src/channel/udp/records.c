#include "channel/udp/records.h"

#include <openssl/ssl.h>

enum { VERSION_OFFSET = 1, EPOCH_OFFSET = 3, LENGTH_OFFSET = 11 };

/* RFC 7983 section 7. A BFCP header of version 1 starts with 32 or more, and of version 2 with 64.
 */
bool is_dtls(plenum_bytes datagram) {
  const uint8_t *at = datagram.data;
  return datagram.size > DTLS1_RT_HEADER_LENGTH && at[0] >= SSL3_RT_CHANGE_CIPHER_SPEC &&
         at[0] <= SSL3_RT_APPLICATION_DATA;
}

bool is_client_hello(plenum_bytes datagram) {
  const uint8_t *at = datagram.data;
  return at[0] == SSL3_RT_HANDSHAKE && load_big_endian(at + EPOCH_OFFSET, 2) == 0 &&
         at[DTLS1_RT_HEADER_LENGTH] == SSL3_MT_CLIENT_HELLO;
}

bool is_application_data(plenum_bytes datagram) {
  return *(const uint8_t *)datagram.data == SSL3_RT_APPLICATION_DATA;
}

/* OpenSSL 3.0 takes a record that is too short for its nonce and tag as fatal, which would let
 * anyone who can forge an address end an association. It looks for further records inside one of
 * another version. */
bool has_sound_records(plenum_bytes datagram) {
  struct reader reader = reader_of(datagram);
  while (reader.left) {
    const uint8_t *header = read_bytes(&reader, DTLS1_RT_HEADER_LENGTH).data;
    if (!header || load_big_endian(header + VERSION_OFFSET, 2) != DTLS1_2_VERSION)
      return false;
    size_t length = read_bytes(&reader, load_big_endian(header + LENGTH_OFFSET, 2)).size;
    bool is_encrypted = load_big_endian(header + EPOCH_OFFSET, 2);
    if (length <= (is_encrypted ? EVP_GCM_TLS_EXPLICIT_IV_LEN + EVP_GCM_TLS_TAG_LEN : 0))
      return false;
  }
  return true;
}

size_t first_record_size(plenum_bytes datagram) {
  return DTLS1_RT_HEADER_LENGTH +
         load_big_endian((const uint8_t *)datagram.data + LENGTH_OFFSET, 2);
}
