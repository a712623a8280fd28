/* What a step found, and whom to ask for what. */
#ifndef PLENUM_TOOLS_DOCTOR_ADVICE_H
#define PLENUM_TOOLS_DOCTOR_ADVICE_H

#include "program.h"

enum result { RESULT_OK, RESULT_SKIPPED, RESULT_WARNING, RESULT_FAILED };

enum party {
  NETWORK_ADMINISTRATOR,
  SERVER_OPERATOR,
  PROXY_OPERATOR,
  RELAY_OPERATOR,
  DESIGNATOR,
  THIS_MACHINE
};

/* A way out that a firewall must allow. */
struct way_out {
  const char *protocol; /* "TCP" or "UDP" */
  const char *host;     /* an address, or a name that an HTTP proxy looks up */
  const char *name;     /* that it is known by; may be NULL */
  int port;
  const char *purpose; /* such as "SIP over TLS" */
};

struct advice {
  enum party party;
  const char *text;
  struct way_out way; /* all zeros unless it asks for one */
};

struct finding {
  enum result result;
  const char *cause; /* a word for scripts, with a warning or a failure */
  struct buffer text;
  ARRAY(struct advice) advice; /* the likeliest remedy first */
  json_t *figures;
};

/* Text that lasts until forget_phrases. */
const char *phrase(const char *format, ...) PRINTF_LIKE(1);
void forget_phrases(void);

/* Each adds to the finding's text. */
void note(struct finding *finding, const char *format, ...) PRINTF_LIKE(2);
void skip(struct finding *finding, const char *reason);
void warn(struct finding *finding, const char *cause, const char *format, ...) PRINTF_LIKE(3);
void fail(struct finding *finding, const char *cause, const char *format, ...) PRINTF_LIKE(3);

/* Takes the value. */
void add_figure(struct finding *finding, const char *key, json_t *value);

/* What is meant for a person is a request that can be sent to them as it is. */
void advise(struct finding *finding, enum party party, const char *format, ...) PRINTF_LIKE(3);
/* These ask the network's administrator for a rule: in the caller's words, or in the usual ones
 * with a sentence on the symptom. */
void ask_for(struct finding *finding, const struct way_out *way, const char *text);
void ask_to_allow(struct finding *finding, const struct way_out *way, const char *symptom);

/* "rti.example.org (192.0.2.1) port 5061" */
const char *far_end(const struct way_out *way);
/* This machine's address on the way there, or else its name. */
const char *near_end(const struct way_out *way);

void finding_free(struct finding *finding);

#endif
