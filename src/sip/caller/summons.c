#include "sip/caller/summons.h"

#include <sofia-sip/hostdomain.h>

#include "base/error.h"
#include "base/text.h"
#include "identity/users.h"
#include "sip/caller/standby.h"
#include "sip/description.h"
#include "sip/headers.h"

static bool is_uri(const char *caller) {
  return su_casenmatch(caller, "sip:", strlen("sip:")) ||
         su_casenmatch(caller, "sips:", strlen("sips:"));
}

plenum_status standby_check_caller(const char *caller) {
  if (!is_uri(caller))
    return users_check_name(caller);
  if (!strchr(caller, '@'))
    return failure(PLENUM_INVALID_ARGUMENT, "%s names no user, as sip:USER@HOST does", caller);
  return server_uri_within(caller, &(struct server_uri){0});
}

/* NULL unless it is UTF-8 with no control character. */
static char *user_of(const url_t *uri) {
  char *user = text_is_empty(uri->url_user) ? NULL : text_percent_decode(uri->url_user);
  for (const char *at = user; at && *at;) {
    uint32_t character = text_next_character(&at);
    if (character == NOT_A_CHARACTER || text_is_control(character)) {
      free(user);
      return NULL;
    }
  }
  return user;
}

static bool is_caller(su_home_t *home, const url_t *asserted, const char *caller) {
  const url_t *listed = is_uri(caller) ? url_make(home, caller) : NULL;
  char *user = user_of(asserted), *wanted = listed ? user_of(listed) : copy_text(caller);
  bool matches = user && wanted && text_equal(user, wanted) &&
                 (!listed || host_cmp(listed->url_host, asserted->url_host) == 0);
  free(wanted);
  free(user);
  return matches;
}

static plenum_status read_caller(su_home_t *home, const sip_t *invite, const char *const *callers,
                                 size_t count, struct summons *summons) {
  const url_t *asserted = asserted_identity(home, invite);
  if (!asserted)
    return failure(PLENUM_UNAUTHORIZED, "the proxy asserted no one identity for it");
  struct buffer printable = {0};
  text_put_printable(&printable, url_as_string(home, asserted));
  summons->caller = buffer_take_text(&printable);
  for (size_t i = 0; i < count; i++)
    if (is_caller(home, asserted, callers[i]))
      return PLENUM_OK;
  return failure(PLENUM_UNAUTHORIZED, "calls from %s are not taken", summons->caller);
}

static plenum_status read_federation(const sip_t *invite, struct summons *summons) {
  const sip_contact_t *contact = invite->sip_contact;
  if (!contact || !msg_params_find(contact->m_params, "isfocus"))
    return failure(PLENUM_INVALID_ARGUMENT, "it is not from a focus");
  summons->federation = user_of(contact->m_url);
  return summons->federation ? PLENUM_OK
                             : failure(PLENUM_INVALID_ARGUMENT,
                                       "its Contact names no federation in printable UTF-8");
}

static plenum_status decline_streams(const sip_t *invite, struct summons *summons) {
  char *offer = message_sdp(invite);
  struct buffer answer = {0};
  bool has_channel = false;
  buffer_print(&answer, "v=0\r\no=- 1 1 IN IP4 0.0.0.0\r\ns=-\r\nc=IN IP4 0.0.0.0\r\nt=0 0\r\n");
  for (char *rest = offer, *line; (line = strsep(&rest, "\r\n"));) {
    const char *media = strsep(&line, " "), *port = strsep(&line, " ");
    if (!text_starts_with(media, "m=") || !port || !line)
      continue;
    buffer_print(&answer, "%s 0 %s\r\n", media, line);
    has_channel |= text_starts_with(line, CHANNEL_PROTOCOL " ");
  }
  free(offer);
  summons->answer = buffer_take_text(&answer);
  return has_channel ? PLENUM_OK
                     : failure(PLENUM_INVALID_ARGUMENT, "it does not offer " CHANNEL_PROTOCOL);
}

int summons_read(const sip_t *invite, const char *const *callers, size_t caller_count,
                 struct summons *summons) {
  su_home_t home[1] = {SU_HOME_INIT(home)};
  *summons = (struct summons){0};
  plenum_status status = read_caller(home, invite, callers, caller_count, summons);
  su_home_deinit(home);
  return status                             ? 403
         : read_federation(invite, summons) ? 400
         : decline_streams(invite, summons) ? 488
                                            : 0;
}

void summons_free(struct summons *summons) {
  free(summons->caller);
  free(summons->federation);
  free(summons->answer);
}
