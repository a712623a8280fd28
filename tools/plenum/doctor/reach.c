/* Why a connection cannot be made, straight or through an HTTP proxy. */
#include <errno.h>
#include <unistd.h>

#include "channel/socket.h"
#include "channel/thread.h"
#include "channel/udp/address.h"
#include "doctor/doctor.h"
#include "sip/caller/hops.h"

/* For an ICMP error to come back. */
#define KNOCK_TIME (500 * MILLISECOND)

const char *cause_of(int error) {
  return error == ECONNREFUSED ? "refused" : error == ETIMEDOUT ? "dropped" : "unreachable";
}

void explain_obstacle(const struct walk *walk, const struct way_out *way, enum party keeper,
                      int error, struct finding *finding) {
  const char *path = phrase("%s to %s", way->protocol, far_end(way));
  const char *request = phrase("Please check that %s is served at %s, over %s, and that the "
                               "firewall at your end lets it in.",
                               way->purpose, far_end(way), way->protocol);
  if (error == ECONNREFUSED) {
    fail(finding, cause_of(error), "%s is refused: nothing listens there, or a firewall rejects it",
         path);
    advise(finding, keeper, "%s At present it is refused at once.", request);
    ask_to_allow(finding, way, "At present it is refused at once.");
  } else if (error == ETIMEDOUT) {
    fail(finding, cause_of(error), "%s is silently dropped: nothing comes back in %g s", path,
         walk->designator.timeout);
    ask_to_allow(finding, way, "At present it is silently dropped.");
    advise(finding, keeper, "%s At present nothing comes back.", request);
  } else {
    fail(finding, cause_of(error), "%s is turned back on the way: %s", path, strerror(error));
    ask_to_allow(finding, way,
                 phrase("At present it has no route, or is rejected: \"%s\".", strerror(error)));
  }
}

int knock_by_udp(const struct way_out *way) {
  union udp_address address;
  if (!udp_address_parse(way->host, (uint16_t)way->port, &address))
    return EAFNOSUPPORT;
  struct pollfd knocker = {.fd = socket(address.any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  int error = 0;
  if (knocker.fd < 0)
    return errno;
  if (connect(knocker.fd, &address.any, udp_address_size(&address)) != 0 ||
      send(knocker.fd, "\xff", 1, 0) < 0) {
    error = errno;
  } else {
    poll_until(&knocker, 1, clock_now() + KNOCK_TIME);
    getsockopt(knocker.fd, SOL_SOCKET, SO_ERROR, &error, &(socklen_t){sizeof error});
  }
  close(knocker.fd);
  return error ?: ETIMEDOUT;
}

static uint64_t deadline_of(const struct walk *walk) {
  return clock_after(clock_now(), walk->designator.timeout);
}

/* Returns the first address of the host that takes a connection, or NULL. */
static const char *reach_directly(const struct walk *walk, const struct way_out *way,
                                  enum party keeper, struct finding *finding) {
  hop_list hops = {0};
  if (hops_of_host(way->host, (uint16_t)way->port, TRANSPORT_TCP, walk->designator.nameserver,
                   &hops)) {
    explain_lookup(walk, way->host, finding);
    return NULL;
  }
  struct way_out tried = *way;
  tried.name = way->name ?: way->host;
  int error = EHOSTUNREACH;
  for (size_t i = 0; error && i < hops.count; i++) {
    int socket = -1;
    tried.host = phrase("%s", hops.items[i].place.host);
    error = socket_begin_dialling(tried.host, (uint16_t)way->port, &socket)
                ?: socket_await_connection(socket, deadline_of(walk));
    if (socket >= 0)
      close(socket);
  }
  array_free(&hops);
  if (error)
    explain_obstacle(walk, &tried, keeper, error, finding);
  return error ? NULL : tried.host;
}

static void ask_for_connect(const struct way_out *proxy, const struct way_out *way,
                            const char *complaint, struct finding *finding) {
  ask_for(finding, way,
          phrase("Please let the HTTP proxy at %s pass CONNECT to %s, which is outbound TCP for "
                 "%s. At present %s.",
                 far_end(proxy), far_end(way), way->purpose, complaint));
}

static void explain_challenge(const struct walk *walk, const struct way_out *proxy,
                              const char *complaint, struct finding *finding) {
  const struct designator *designator = &walk->designator;
  fail(finding, "http_proxy_password", "%s", complaint);
  if (designator->http_proxy->user)
    advise(finding, DESIGNATOR, "Check httpProxyUser=%s, and the password in %s.",
           designator->http_proxy->user,
           designator->http_proxy_password_file ?: "$PLENUM_HTTP_PROXY_PASSWORD");
  else
    advise(finding, DESIGNATOR, "Add httpProxyUser=NAME and httpProxyPasswordFile=FILE.");
  advise(finding, NETWORK_ADMINISTRATOR,
         "Please give me an account with Basic authentication on the HTTP proxy at %s, or let %s "
         "use it without one.",
         far_end(proxy), near_end(proxy));
}

static void explain_tunnel(const struct walk *walk, const struct way_out *proxy,
                           const struct way_out *way, enum party keeper, int code,
                           struct finding *finding) {
  const char *complaint = phrase("%s", plenum_last_error());
  if (code == 401 || code == 407) {
    explain_challenge(walk, proxy, complaint, finding);
  } else if (code / 100 == 4) {
    fail(finding, "http_proxy_forbids", "%s", complaint);
    ask_for_connect(proxy, way, complaint, finding);
    advise(finding, keeper, "Please offer %s on port 443, which HTTP proxies usually allow.",
           way->purpose);
  } else if (code / 100 == 5) {
    fail(finding, "http_proxy_fails", "%s", complaint);
    advise(finding, keeper, "Please check that %s is served at %s, over TCP: %s.", way->purpose,
           far_end(way), complaint);
    ask_for_connect(proxy, way, complaint, finding);
  } else {
    fail(finding, "http_proxy_silent", "%s", complaint);
    ask_for_connect(proxy, way, complaint, finding);
    advise(finding, DESIGNATOR, "Check that httpProxy= names an HTTP proxy: it is %s.",
           far_end(proxy));
  }
}

static bool reach_by_proxy(const struct walk *walk, const struct way_out *way, enum party keeper,
                           struct finding *finding) {
  const struct tunnel *tunnel = walk->designator.http_proxy;
  struct way_out proxy = {"TCP", tunnel->host, tunnel->host, tunnel->port, "an HTTP proxy"};
  proxy.host = reach_directly(walk, &proxy, NETWORK_ADMINISTRATOR, finding);
  if (!proxy.host)
    return false;
  struct tunnel_opening opening;
  plenum_status status = tunnel_begin(&opening, tunnel, proxy.host, way->host, (uint16_t)way->port)
                             ?: tunnel_await(&opening, deadline_of(walk));
  if (status)
    explain_tunnel(walk, &proxy, way, keeper, opening.code, finding);
  tunnel_end(&opening);
  return status == PLENUM_OK;
}

bool reach(const struct walk *walk, const struct way_out *way, enum party keeper,
           struct finding *finding) {
  return walk->designator.http_proxy ? reach_by_proxy(walk, way, keeper, finding)
                                     : reach_directly(walk, way, keeper, finding) != NULL;
}
