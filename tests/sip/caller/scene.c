#include "sip/caller/scene.h"

#include <sofia-sip/su_log.h>

#include "base/array.h"

static ARRAY(void *) kept;

static void *keep(void *memory) {
  array_push(&kept, memory);
  return memory;
}

const char *text(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *made = format_text_list(format, arguments);
  va_end(arguments);
  return keep(made);
}

const struct lab_files *issue(const char *ca, enum lab_kind kind, const char *name,
                              struct lab_validity validity) {
  struct lab_files *files = keep(NEW(struct lab_files));
  assert_ok(lab_ca_issue(scratch_path(ca), kind, name, validity, files));
  return files;
}

const char *authority(const char *ca) {
  return issue(ca, LAB_AUTHORITY, NULL, LAB_AUTHORITY_VALIDITY)->ca;
}

struct kamailio *start_proxy(struct kamailio_settings settings) {
  if (!settings.certificate) {
    const struct lab_files *own = issue("ca", LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY);
    settings.certificate = own->certificate;
    settings.key = own->key;
  }
  settings.ca = authority("ca");
  return kamailio_start(settings);
}

const char *proxy_uri(const struct kamailio *kamailio, int transport) {
  return transport == OVER_UDP   ? kamailio->udp
         : transport == OVER_TCP ? kamailio->tcp
                                 : kamailio->tls;
}

static void be_quiet(void *stream, const char *format, va_list arguments) {
  (void)stream, (void)format, (void)arguments;
}

su_root_t *quiet_root(void) {
  su_log_redirect(NULL, be_quiet, NULL);
  su_init();
  return su_root_create(NULL);
}
