#include "sip/answerer/referral/target.h"

#include "base/error.h"
#include "base/text.h"
#include "sip/address.h"
#include "sip/answerer/invitation.h"

enum { PARAMETER_CAPACITY = 16 };

static bool has_parameter(const url_t *uri, const char *key, const char *value) {
  char found[PARAMETER_CAPACITY] = "";
  return url_param(uri->url_params, key, found, sizeof found) <= (isize_t)sizeof found &&
         su_casematch(found, value);
}

/* Others, such as maddr, could send the call to where its host does not say. */
static url_t *copy_plainly(const url_t *uri) {
  static const char *const kept[][2] = {
      {"transport", "udp"}, {"transport", "tcp"}, {"transport", "tls"}, {"user", "phone"}};
  struct buffer parameters = {0};
  for (size_t i = 0; i < COUNT_OF(kept); i++)
    if (has_parameter(uri, kept[i][0], kept[i][1]))
      buffer_print(&parameters, "%s%s=%s", parameters.size ? ";" : "", kept[i][0], kept[i][1]);
  url_t plain = *uri;
  plain.url_params = parameters.size ? buffer_text(&parameters) : NULL;
  url_t *copy = url_hdup(NULL, &plain);
  buffer_free(&parameters);
  return copy;
}

plenum_status refer_target_read(const sip_t *refer, struct refer_target *target) {
  *target = (struct refer_target){0};
  if (!refer->sip_refer_to)
    return failure(PLENUM_INVALID_ARGUMENT, "a REFER needs a Refer-To");
  const url_t *uri = refer->sip_refer_to->r_url;
  if ((uri->url_type != url_sip && uri->url_type != url_sips) || !uri->url_host ||
      !server_uri_set_host(&(struct server_uri){0}, uri->url_host))
    return failure(PLENUM_INVALID_ARGUMENT, "Refer-To must be a sip: or sips: URI");
  if (uri->url_headers || uri->url_password || uri->url_path || uri->url_fragment)
    return failure(PLENUM_INVALID_ARGUMENT, "Refer-To may have no headers, password or path");
  target->is_removal = has_parameter(uri, "method", "BYE");
  if (!target->is_removal && url_has_param(uri, "method") &&
      !has_parameter(uri, "method", "INVITE"))
    return failure(PLENUM_INVALID_ARGUMENT, "the method of Refer-To must be INVITE or BYE");
  if (target->is_removal && !uri->url_user)
    return failure(PLENUM_INVALID_ARGUMENT, "name the federate: sip:FEDERATE@HOST;method=BYE");
  target->uri = copy_plainly(uri);
  return name_decode(uri->url_user ?: uri->url_host, "user part of Refer-To", &target->name);
}

void refer_target_free(struct refer_target *target) {
  free(target->name);
  su_free(NULL, target->uri);
}
