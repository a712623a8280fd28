/* Plenum's C API. This header includes all the others.
 *
 * Throughout: text is UTF-8; a call copies what it needs from its arguments; and a call that fails
 * changes nothing. Besides the errors listed with it, any call can return PLENUM_INVALID_ARGUMENT,
 * any that needs a connection PLENUM_NOT_CONNECTED, and any that needs a federation
 * PLENUM_FEDERATE_NOT_EXECUTION_MEMBER. Numbers in brackets are clauses of IEEE 1516.1-2010. */
#ifndef PLENUM_PLENUM_H
#define PLENUM_PLENUM_H

#include <plenum/callbacks.h>
#include <plenum/connection.h>
#include <plenum/declaration.h>
#include <plenum/encoding.h>
#include <plenum/federation.h>
#include <plenum/handover.h>
#include <plenum/model.h>
#include <plenum/object.h>
#include <plenum/ownership.h>
#include <plenum/path.h>
#include <plenum/region.h>
#include <plenum/save.h>
#include <plenum/status.h>
#include <plenum/support.h>
#include <plenum/time.h>
#include <plenum/types.h>

#endif
