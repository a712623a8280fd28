#include "sip/answerer/identity/proxies.h"

#include <arpa/inet.h>
#include <limits.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/address.h"

enum { IPV4_BITS = 32, IPV6_BITS = 128 };

static plenum_status read_bits(const char *text, struct trusted_proxy *proxy) {
  uint64_t bits = proxy->family == AF_INET ? IPV4_BITS : IPV6_BITS, most = bits;
  if (text && (!text_parse_number(text, most, &bits) || bits == 0))
    return failure(PLENUM_INVALID_ARGUMENT, "a network has from 1 to %d bits", (int)most);
  proxy->bits = bits;
  return PLENUM_OK;
}

plenum_status trusted_proxy_parse(const char *text, struct trusted_proxy *proxy) {
  *proxy = (struct trusted_proxy){0};
  const char *slash = strchr(text, '/');
  char *host = copy_bytes(text, strcspn(text, "/"));
  struct server_uri uri = {0};
  bool is_host = server_uri_set_host(&uri, host);
  free(host);
  proxy->family = strchr(uri.host, ':') ? AF_INET6 : AF_INET;
  if (inet_pton(proxy->family, uri.host, proxy->address) == 1)
    return read_bits(slash ? slash + 1 : NULL, proxy);
  bool is_broken_address = !uri.host[strspn(uri.host, "0123456789.")];
  if (!is_host || slash || is_broken_address)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "expected an address, ADDRESS/BITS or the name in a proxy's certificate, with "
                   "no scheme or port");
  proxy->family = AF_UNSPEC;
  memcpy(proxy->name, uri.host, sizeof proxy->name);
  return PLENUM_OK;
}

bool trusted_proxy_is_at(const struct trusted_proxy *proxy, const char *host) {
  uint8_t address[LONGEST_ADDRESS];
  if (*proxy->name || inet_pton(proxy->family, host, address) != 1)
    return false;
  size_t whole = proxy->bits / CHAR_BIT, rest = proxy->bits % CHAR_BIT;
  return memcmp(address, proxy->address, whole) == 0 &&
         (!rest || (address[whole] ^ proxy->address[whole]) >> (CHAR_BIT - rest) == 0);
}
