/* The audit log: who was refused what. Nothing is recorded until a program sets a sink. */
#ifndef PLENUM_BASE_AUDIT_H
#define PLENUM_BASE_AUDIT_H

/* Who is asking. */
struct principal {
  const char *identity; /* NULL unless it has been proved */
  const char *host;
};

/* Any of its text may be NULL, or come from the network. */
struct refusal_record {
  struct principal who;
  const char *operation, *federation, *reason;
};

/* Called on any thread. */
typedef void audit_sink(const struct refusal_record *record);

/* Call it before starting threads. */
void audit_set_sink(audit_sink *sink);
void audit_refusal(const struct refusal_record *record);

#endif
