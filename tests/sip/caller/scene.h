/* What the caller's tests set up again and again. Whatever is returned lasts until the case ends.
 */
#ifndef PLENUM_TESTS_SIP_SCENE_H
#define PLENUM_TESTS_SIP_SCENE_H

#include "identity/lab_ca.h"
#include "sip/sofia.h"
#include "support/kamailio.h"
#include "support/suite.h"

#define TOWER_PASSWORD "p\"ä ss"
#define USERS WORDS("tower", TOWER_PASSWORD, "plenumd", "focal", "guest", "visitor")

#define KAMAILIO_TEST(name, count) TEST(name, .rows = count, .skip_if = kamailio_is_absent)

enum { OVER_UDP, OVER_TCP, OVER_TLS, TRANSPORTS };

/* `ca` names a folder of the case's own. */
const struct lab_files *issue(const char *ca, enum lab_kind kind, const char *name,
                              struct lab_validity validity);
const char *authority(const char *ca);

/* Unless the settings have a certificate, it gets one for 127.0.0.1 from "ca". */
struct kamailio *start_proxy(struct kamailio_settings settings);
const char *proxy_uri(const struct kamailio *kamailio, int transport);

/* A root for this thread, with sofia-sip's log turned off. */
su_root_t *quiet_root(void);

const char *text(const char *format, ...) PRINTF_LIKE(1);

#endif
