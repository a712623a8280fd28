/* An example of handovers. Cargo goes from a rail yard through a port to two ships, and an auditor
 * watches. This folder uses only the public C API and the C library.
 *
 * Logical time is in hours. Cargo changes hands on the hour, and its new custodian reports it at
 * half past. Only the auditor subscribes: the others learn of an item from its handover. */
#ifndef PLENUM_TOOLS_DEMO_SEAPORT_SEAPORT_H
#define PLENUM_TOOLS_DEMO_SEAPORT_SEAPORT_H

#include "ledger.h"

struct seaport {
  const char *server, *federation; /* which has been created from Seaport.xml */
  size_t cargo;
  void *context;
  void (*narrate)(void *context, int hour, const char *who, const char *what);
  bool (*is_interrupted)(void);

  /* The results. */
  struct audit audit;
  plenum_status status; /* of the first failure */
  char message[512];
};

/* Joins the five federates, runs them until the cargo has stopped moving, and resigns them. */
void seaport_run(struct seaport *seaport);

#endif
