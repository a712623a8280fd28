#include "sip/answerer/invitation.h"

#include "base/error.h"
#include "base/text.h"
#include "sip/headers.h"

static plenum_status check_name(const char *name, const char *what) {
  if (!name)
    return failure(PLENUM_INVALID_ARGUMENT, "the %s has a broken or NUL escape", what);
  if (!*name)
    return failure(PLENUM_INVALID_ARGUMENT, "the %s is empty", what);
  if (!text_is_utf8(name))
    return failure(PLENUM_INVALID_ARGUMENT, "the %s is not UTF-8", what);
  return PLENUM_OK;
}

/* The parser has undone some escapes already, but never that of a percent sign. */
plenum_status name_decode(const char *encoded, const char *what, char **name) {
  *name = text_percent_decode(encoded);
  return check_name(*name, what);
}

static plenum_status read_parameter(const url_t *uri, const char *key, const char *what,
                                    char **name) {
  if (!url_has_param(uri, key))
    return PLENUM_OK;
  size_t capacity = strlen(uri->url_params) + 1;
  char *encoded = allocate(capacity, 1);
  url_param(uri->url_params, key, encoded, (isize_t)capacity);
  plenum_status status = name_decode(encoded, what, name);
  free(encoded);
  return status;
}

static plenum_status read_display_name(const sip_from_t *from, char **name) {
  *name = header_unquote(from->a_display ? from->a_display : "");
  if (!**name && !text_is_empty(from->a_url->url_user)) {
    free(*name);
    return name_decode(from->a_url->url_user, "user part of From", name);
  }
  return **name ? check_name(*name, "display name of From") : PLENUM_OK;
}

static plenum_status read_target(const sip_t *invite, struct invitation *invitation) {
  const url_t *uri = invite->sip_request->rq_url;
  invitation->purpose = url_has_param(uri, CONTROL_PARAMETER) ? CALL_CONTROL : CALL_JOIN;
  if (uri->url_password)
    return failure(PLENUM_INVALID_ARGUMENT, "a colon in a federation's name is written %%3A");
  if (uri->url_user)
    return name_decode(uri->url_user, "federation's name", &invitation->federation);
  if (invitation->purpose == CALL_CONTROL)
    return PLENUM_OK;
  if (!invite->sip_subject)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "call sip:NAME@HOST to join a federation, or give a Subject to create one");
  invitation->purpose = CALL_FACTORY;
  invitation->federation = copy_text(invite->sip_subject->g_string ?: "");
  return check_name(invitation->federation, "Subject");
}

plenum_status invitation_read(const sip_t *invite, struct invitation *invitation) {
  const url_t *uri = invite->sip_request->rq_url;
  *invitation = (struct invitation){0};
  TRY(read_target(invite, invitation));
  TRY(read_display_name(invite->sip_from, &invitation->display_name));
  TRY(read_parameter(uri, "class", "class's name", &invitation->class_name));
  TRY(read_parameter(uri, "attribute", "attribute's name", &invitation->attribute_name));
  if (invitation->attribute_name && !invitation->class_name)
    return failure(PLENUM_INVALID_ARGUMENT, ";attribute= needs a ;class=");
  if (invitation->class_name && invitation->purpose == CALL_CONTROL)
    return failure(PLENUM_INVALID_ARGUMENT, "a ;control call joins nothing, so it has no ;class=");
  if (!invite->sip_contact)
    return failure(PLENUM_INVALID_ARGUMENT, "an INVITE needs a Contact");
  return PLENUM_OK;
}

void invitation_free(struct invitation *invitation) {
  free(invitation->federation);
  free(invitation->display_name);
  free(invitation->class_name);
  free(invitation->attribute_name);
}
