/* The fixture for tests of the C API: a server, and federates that reach it through SIP and TLS.
 *
 *     plenum_rti *a = join("A"), *b = join("B");
 *     publish(a, "X", "a b");
 *     subscribe(b, "X", "a");
 *     update(a, register_as(a, "X", "myX"), "a=1 b=2");
 *     expect(b, "discover myX");
 *     expect(b, "reflect myX a=1");
 *     expect_nothing(b);
 *
 * The server starts and the federation is created when they are first needed, and all is freed when
 * the test ends. Whatever goes wrong here fails the test. */
#ifndef PLENUM_TESTS_FEDERATION_H
#define PLENUM_TESTS_FEDERATION_H

#include "support/federation/federates.h"
#include "support/federation/model.h"
#include "support/federation/recorder.h"
#include "support/federation/shorthand.h"
#include "support/federation/usage.h"
#include "support/federation/venue.h"
#include "support/suite.h"

#endif
