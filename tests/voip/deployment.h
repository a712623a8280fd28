/* What an operator would set up and run. The programs are stopped when the test ends. */
#ifndef PLENUM_TESTS_VOIP_DEPLOYMENT_H
#define PLENUM_TESTS_VOIP_DEPLOYMENT_H

#include "support/process.h"

#define USER "tester"
/* It has each character that means something to SIPp. */
#define PASSWORD "0x [pä]ss;\"w\\x41 password=1"

/* Runs plenum, which must succeed, and returns what it printed. */
const char *run_plenum(const char *const *arguments);

/* Returns the path of a new users file with USER in it. */
const char *write_users(void);

struct process *deploy_plenumd(const char *uri, const char *configuration);

/* Runs deploy/sipp/run.sh from loopback, with PASSWORD in its environment. */
struct process *run_scenarios(const char *server, const char *const *options);
void assert_all_pass(struct process *run, int checks);

#endif
