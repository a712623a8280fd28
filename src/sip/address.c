#include "sip/address.h"

#include <errno.h>
#include <netdb.h>
#include <sofia-sip/hostdomain.h>
#include <stdio.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"
#include "sip/sofia.h"

const char *transport_name(enum transport transport) {
  return transport == TRANSPORT_UDP ? "udp" : transport == TRANSPORT_TLS ? "tls" : "tcp";
}

bool server_uri_set_host(struct server_uri *uri, const char *host) {
  static const char name_characters[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._";
  size_t length = strlen(host);
  if (host_is_ip6_reference(host))
    host++, length -= 2;
  else if (!host_is_ip6_address(host) && strspn(host, name_characters) != length)
    return false;
  if (length == 0 || length >= sizeof uri->host)
    return false;
  memcpy(uri->host, host, length);
  uri->host[length] = '\0';
  return true;
}

bool server_uri_names_one_host(const struct server_uri *uri) {
  struct in6_addr v6;
  struct in_addr v4;
  if (inet_pton(AF_INET6, uri->host, &v6) == 1)
    return !IN6_IS_ADDR_UNSPECIFIED(&v6);
  if (inet_pton(AF_INET, uri->host, &v4) == 1)
    return v4.s_addr != INADDR_ANY;
  return uri->host[strspn(uri->host, "0123456789.")] != '\0';
}

/* Each of these returns what is wrong, or NULL. */
static const char *read_parameters(char *parameters, bool server_only, struct server_uri *uri) {
  for (const char *parameter; (parameter = strsep(&parameters, ";"));) {
    if (su_casematch(parameter, "transport=tcp"))
      uri->transport = TRANSPORT_TCP;
    else if (su_casematch(parameter, "transport=udp"))
      uri->transport = TRANSPORT_UDP;
    else if (su_casematch(parameter, "transport=tls"))
      uri->transport = TRANSPORT_TLS;
    else if (server_only ? !su_casematch(parameter, "lr")
                         : su_casenmatch(parameter, "transport=", strlen("transport=")))
      return "its only parameter may be transport=udp, transport=tcp or transport=tls";
  }
  if (uri->secure && uri->transport == TRANSPORT_UDP)
    return "sips: means TLS, which does not run over UDP";
  if (uri->secure)
    uri->transport = TRANSPORT_TLS;
  return NULL;
}

static const char *read_url(const url_t *url, bool server_only, struct server_uri *uri) {
  uint64_t port = 0;
  if (!url || (url->url_type != url_sip && url->url_type != url_sips) || url->url_path ||
      url->url_fragment || (server_only && url->url_headers))
    return "it is not of the form sip:HOST[:PORT][;transport=udp|tcp|tls] or sips:HOST[:PORT]";
  if (server_only && url->url_user)
    return "it must name a server, with nothing before an @";
  if (!url->url_host || !server_uri_set_host(uri, url->url_host))
    return "its host is not a name or an address";
  if (url->url_port && !text_parse_number(url->url_port, UINT16_MAX, &port))
    return "its port is not a number from 0 to 65535";
  uri->port = url->url_port ? (int)port : NO_PORT;
  uri->secure = url->url_type == url_sips;
  return read_parameters((char *)url->url_params, server_only, uri);
}

static plenum_status parse(const char *text, bool server_only, struct server_uri *uri) {
  *uri = (struct server_uri){0};
  char *copy = copy_text(text);
  url_t url;
  const char *fault = read_url(url_d(&url, copy) == 0 ? &url : NULL, server_only, uri);
  free(copy);
  if (!fault)
    return PLENUM_OK;
  /* What comes before an @ may be a password. */
  const char *at = strrchr(text, '@');
  return failure(PLENUM_INVALID_ARGUMENT, "cannot use the URI \"%s%s\": %s", at ? "..." : "",
                 at ? at : text, fault);
}

plenum_status server_uri_parse(const char *text, struct server_uri *uri) {
  return parse(text, true, uri);
}

plenum_status server_uri_within(const char *text, struct server_uri *uri) {
  return parse(text, false, uri);
}

int server_uri_port(const struct server_uri *uri) {
  if (uri->port != NO_PORT)
    return uri->port;
  return uri->transport == TRANSPORT_TLS ? SIPS_DEFAULT_PORT : SIP_DEFAULT_PORT;
}

char *server_uri_authority(const struct server_uri *uri) {
  struct buffer text = {0};
  buffer_print(&text, strchr(uri->host, ':') ? "[%s]" : "%s", uri->host);
  if (uri->port != NO_PORT)
    buffer_print(&text, ":%d", uri->port);
  return buffer_take_text(&text);
}

char *server_uri_text(const struct server_uri *uri, const char *user) {
  struct buffer text = {0};
  buffer_print(&text, uri->secure ? "sips:" : "sip:");
  if (!text_is_empty(user)) {
    text_put_percent_encoded(&text, user);
    buffer_append_byte(&text, '@');
  }
  char *authority = server_uri_authority(uri);
  buffer_print(&text, "%s", authority);
  free(authority);
  if (uri->transport != TRANSPORT_ANY && !uri->secure)
    buffer_print(&text, ";transport=%s", transport_name(uri->transport));
  return buffer_take_text(&text);
}

endpoint endpoint_of(const struct sockaddr *address, enum transport transport) {
  const su_sockaddr_t *either = (const su_sockaddr_t *)address;
  endpoint result = {.port = ntohs(either->su_port), .transport = transport};
  inet_ntop(either->su_family, SU_ADDR(either), result.host, sizeof result.host);
  return result;
}

bool endpoint_equal(const endpoint *a, const endpoint *b) {
  return a->port == b->port && text_equal(a->host, b->host);
}

static int look_up(const struct server_uri *uri, struct addrinfo **found) {
  char port[sizeof "-2147483648"];
  snprintf(port, sizeof port, "%d", server_uri_port(uri));
  struct addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_DGRAM};
  return getaddrinfo(uri->host, port, &hints, found);
}

plenum_status server_uri_resolve(const struct server_uri *uri, endpoint_list *endpoints) {
  struct addrinfo *found;
  int error = look_up(uri, &found);
  if (error)
    return failure(PLENUM_INVALID_ARGUMENT, "cannot find the address of %s: %s", uri->host,
                   gai_strerror(error));
  for (const struct addrinfo *each = found; each; each = each->ai_next) {
    endpoint place = endpoint_of(each->ai_addr, uri->transport);
    place.secure = uri->secure;
    array_push(endpoints, place);
  }
  freeaddrinfo(found);
  return PLENUM_OK;
}

/* Connecting a datagram socket sends nothing, but makes the kernel choose a route. */
int endpoint_facing(const endpoint *remote, endpoint *local) {
  struct addrinfo *found;
  if (look_up(remote, &found) != 0)
    return EAFNOSUPPORT;
  su_sockaddr_t address = {0};
  socklen_t size = sizeof address;
  int probe = socket(found->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  bool routed = probe >= 0 && connect(probe, found->ai_addr, found->ai_addrlen) == 0 &&
                getsockname(probe, &address.su_sa, &size) == 0;
  int error = routed ? 0 : errno;
  if (probe >= 0)
    close(probe);
  freeaddrinfo(found);
  *local = endpoint_of(&address.su_sa, remote->transport);
  local->port = 0;
  return error;
}
