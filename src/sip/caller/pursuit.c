/* Which hop or server a petition goes to next. It runs on the thread that waits, which may sleep
 * and look up names. */
#include <errno.h>

#include "base/text.h"
#include "channel/thread.h"
#include "sip/caller/petition.h"

enum { MOST_REDIRECTS = 5, MOST_ROUNDS = 3, UNAVAILABLE = 503 };

/* Tries at the hops of one route. */
struct search {
  plenum_status status;
  char *message;     /* of the failure that says most */
  bool found_anyone; /* some hop has done more than refuse the connection */
  uint64_t resume;   /* when the first hop that asked us to wait may be tried again */
};

static bool is_absent(const struct verdict *verdict) {
  return !verdict->code && verdict->error != ETIMEDOUT && verdict->error != EPROTO;
}

/* Returns whether that settles it. */
static bool try_hop(struct petition *petition, struct search *search) {
  const struct verdict *verdict = &petition->verdict;
  plenum_status status = petition_try(petition);
  bool settled = verdict->code && verdict->code != UNAVAILABLE;
  if (settled || verdict->code || !search->found_anyone) {
    free(search->message);
    search->message = copy_text(status ? plenum_last_error() : "");
    search->status = status;
  }
  search->found_anyone |= !is_absent(verdict);
  if (!settled && verdict->retry_after >= 0)
    petition->route->not_before[petition->hop] =
        clock_after(clock_now(), (double)verdict->retry_after);
  return settled;
}

/* Starts from the hop that was last used. Returns whether it is settled. */
static bool go_round(struct petition *petition, struct search *search) {
  struct route *route = petition->route;
  size_t first = route->at;
  search->resume = NEVER;
  for (size_t i = 0; i < route->hops.count; i++) {
    size_t hop = petition->hop = (first + i) % route->hops.count;
    bool is_needless = i > 0 && route->hops.items[hop].is_fallback && search->found_anyone;
    uint64_t before = route->not_before[hop];
    bool must_wait = clock_now() < before;
    if (!is_needless && !must_wait && try_hop(petition, search))
      return true;
    if (must_wait || route->not_before[hop] != before) {
      search->found_anyone = true;
      search->resume =
          route->not_before[hop] < search->resume ? route->not_before[hop] : search->resume;
    }
  }
  return false;
}

/* A Retry-After is waited for if it ends within the timeout. */
static plenum_status search_route(struct petition *petition) {
  struct caller *caller = petition->caller;
  struct search search = {.status = PLENUM_CONNECTION_FAILED};
  if (petition->route->first_hop.transport == TRANSPORT_TLS && !caller->trust)
    TRY(load_trust(caller->designator, &caller->trust));
  uint64_t deadline = clock_after(clock_now(), caller->designator->timeout);
  for (int round = 1; !go_round(petition, &search); round++) {
    if (round == MOST_ROUNDS || search.resume > deadline)
      break;
    while (clock_now() < search.resume)
      poll_until(NULL, 0, search.resume);
  }
  if (!search.message) {
    set_last_error("it has asked us to wait; try again in %llu s",
                   (unsigned long long)((search.resume - clock_now()) / SECOND) + 1);
    return caller_blame(caller, "is not available");
  }
  if (search.status)
    set_last_error("%s", search.message);
  free(search.message);
  return search.status;
}

static plenum_status take_federation(struct petition *petition, const char *uri) {
  const char *user = strchr(uri, ':') + 1, *end = strchr(user, '@');
  if (!end)
    return PLENUM_OK;
  char *encoded = copy_bytes(user, (size_t)(end - user));
  free(petition->federation);
  petition->federation = text_percent_decode(encoded);
  free(encoded);
  return petition->federation ? PLENUM_OK
                              : failure(PLENUM_INVALID_ARGUMENT, "its user part is broken");
}

static plenum_status turn_towards(struct petition *petition, const char *uri,
                                  struct route *detour) {
  struct server_uri from = petition->route->server, to;
  TRY(server_uri_within(uri, &to));
  if ((from.secure && !to.secure) ||
      (from.transport == TRANSPORT_TLS && to.transport != TRANSPORT_TLS))
    return failure(PLENUM_INVALID_ARGUMENT, "that would give up TLS");
  TRY(take_federation(petition, uri));
  caller_drop_route(petition->caller, detour);
  petition->route = detour;
  return route_find(detour, petition->caller->designator, &to);
}

static plenum_status follow(struct petition *petition, int count, struct route *detour) {
  struct buffer uri = {0};
  text_put_printable(&uri, petition->verdict.contact);
  plenum_status status =
      count > MOST_REDIRECTS
          ? failure(PLENUM_INVALID_ARGUMENT, "it is one more than %d in a row", MOST_REDIRECTS)
          : turn_towards(petition, petition->verdict.contact, detour);
  free(petition->verdict.contact);
  petition->verdict.contact = NULL;
  if (status) {
    set_last_error("%.300s is not followed: %s", buffer_text(&uri), plenum_last_error());
    status = caller_blame(petition->caller, "gave a redirect");
  } else if ((status = search_route(petition)) && !petition->verdict.contact) {
    set_last_error("%s (after a redirect to %.300s)", plenum_last_error(), buffer_text(&uri));
  }
  buffer_free(&uri);
  return status;
}

plenum_status petition_pursue(struct petition *petition) {
  struct caller *caller = petition->caller;
  struct route detour = {0};
  petition->route = &caller->route;
  plenum_status status = search_route(petition);
  for (int count = 1; petition->verdict.contact; count++)
    status = follow(petition, count, &detour);
  if (!status && petition->route == &detour && petition->kind->method == sip_method_options) {
    struct route left = caller->route;
    caller->route = detour;
    detour = left;
  }
  caller_drop_route(caller, &detour);
  free(petition->federation);
  petition->federation = NULL;
  petition->route = NULL;
  return status;
}
