/* A federate in a process of its own, to be stopped or killed. It uses the shared library. */
#ifndef PLENUM_TESTS_PUPPET_H
#define PLENUM_TESTS_PUPPET_H

#include <plenum/types.h>

#include "support/process.h"

/* Returns once "Puppet" has joined FEDERATION, which must exist, with immediate callbacks and this
 * resign directive, and owns `a` and `b` of an X named "puppetX".
 *
 * It answers a line of input with the status of a round trip, prints the name of each callback, and
 * leaves from an exit handler when its input ends. The line "regulate" also has it regulate, with
 * a lookahead of 1. The process is freed when the test ends. */
struct process *start_puppet(plenum_resign_action directive);

#endif
