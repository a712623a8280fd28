/* Reaching a server, and letting callbacks run. */
#ifndef PLENUM_CONNECTION_H
#define PLENUM_CONNECTION_H

#include <plenum/callbacks.h>
#include <plenum/status.h>

PLENUM_BEGIN_DECLARATIONS

/* Returns the library's version, such as "0.1.0". */
PLENUM_API const char *plenum_version(void);

/* Makes an RTI that is not yet connected. Never NULL. */
PLENUM_API plenum_rti *plenum_new(void);

/* Leaves the federation by the automatic resign directive, disconnects and frees. No other call on
 * `rti` may be under way, and that includes its callbacks. NULL is allowed. */
PLENUM_API void plenum_free(plenum_rti *rti);

/* Gives the user and the password for each later plenum_connect. Both are copied. A `user` of NULL
 * leaves that to the designator's user=, and a `password` of NULL to its passwordFile= or to
 * $PLENUM_PASSWORD.
 *
 * Errors: INVALID_ARGUMENT. */
PLENUM_API plenum_status plenum_set_credentials(plenum_rti *rti, const char *user,
                                                const char *password);

/* Checks that a server answers, and remembers it [4.2]. The designator is a SIP URI followed by
 * `key=value` settings, or "embedded:" for a server inside this process. NULL or "" means
 * $PLENUM_SERVER, or else sip:127.0.0.1:5060. `callbacks` is copied, and may be NULL.
 *
 * Errors: CONNECTION_FAILED, INVALID_CREDENTIALS, UNAUTHORIZED, INVALID_LOCAL_SETTINGS_DESIGNATOR,
 * UNSUPPORTED_CALLBACK_MODEL, ALREADY_CONNECTED, CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_connect(plenum_rti *rti, const char *designator,
                                        const plenum_callbacks *callbacks);

/* Ends the connection [4.3]. It waits for a callback that is running; after that none runs, and
 * the connection's threads and sockets are gone. Disconnecting twice is harmless.
 *
 * Errors: FEDERATE_IS_EXECUTION_MEMBER, CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_disconnect(plenum_rti *rti);

/* Runs one callback, waiting up to `seconds` for it [10.41]. `more`, which may be NULL, says
 * whether others are waiting.
 *
 * Errors: CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_evoke(plenum_rti *rti, double seconds, bool *more);

/* Runs callbacks for at least `min_seconds`, and then for as long as more are waiting, up to
 * `max_seconds` in all [10.42].
 *
 * Errors: CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK. */
PLENUM_API plenum_status plenum_evoke_many(plenum_rti *rti, double min_seconds, double max_seconds,
                                           bool *more);

/* Callbacks queue up while they are disabled [10.43, 10.44]. They start out enabled. */
PLENUM_API plenum_status plenum_enable_callbacks(plenum_rti *rti);
PLENUM_API plenum_status plenum_disable_callbacks(plenum_rti *rti);

/* For a program with its own event loop: gives a descriptor that is readable when plenum_evoke has
 * work to do. It stays the same until plenum_free. Only poll it: do not read or close it. */
PLENUM_API plenum_status plenum_descriptor(plenum_rti *rti, int *descriptor);

PLENUM_END_DECLARATIONS

#endif
