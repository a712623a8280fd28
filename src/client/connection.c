#include "client/arguments.h"
#include "client/rti.h"
#include "identity/password.h"
#include "identity/users.h"

const char *plenum_version(void) {
  return PLENUM_VERSION;
}

plenum_rti *plenum_new(void) {
  plenum_rti *rti = NEW(plenum_rti);
  pthread_mutex_init(&rti->lock, NULL);
  pthread_mutex_init(&rti->lifecycle_lock, NULL);
  rti->federate = federate_new();
  courier_init(&rti->courier);
  return rti;
}

static void replace_credentials(plenum_rti *rti, const char *user, const char *password) {
  free(rti->credentials.user);
  password_free(rti->credentials.password);
  rti->credentials = (struct own_credentials){copy_text(user), copy_text(password)};
}

plenum_status plenum_set_credentials(plenum_rti *rti, const char *user, const char *password) {
  if (user)
    TRY(users_check_name(user));
  TRY(enter(rti, EXTRA_FOR_ANYONE));
  replace_credentials(rti, user, password);
  return leave(rti, PLENUM_OK);
}

/* Clears away a connection that has ended or been lost. No service can be using it. */
static void tear_down(plenum_rti *rti) {
  courier_stop(rti);
  keeper_stop(rti);
  pthread_mutex_lock(&rti->lock);
  if (rti->broken_line)
    line_close(rti->broken_line);
  rti->broken_line = NULL;
  exchange_close(&rti->exchange);
  pthread_mutex_unlock(&rti->lock);
}

static plenum_status set_up(plenum_rti *rti, const char *designator,
                            const plenum_callbacks *callbacks) {
  TRY(courier_start(rti, callbacks));
  TRY(exchange_open(&rti->exchange, designator, &rti->credentials));
  TRY(keeper_start(rti));
  rti->is_connected = true;
  return PLENUM_OK;
}

static plenum_status connect_afresh(plenum_rti *rti, const char *designator,
                                    const plenum_callbacks *callbacks) {
  TRY(enter(rti, EXTRA_FOR_ANYONE));
  TRY(leave(rti, rti->is_connected
                     ? failure(PLENUM_ALREADY_CONNECTED, "this federate is connected already")
                     : PLENUM_OK));
  tear_down(rti);
  TRY(enter(rti, EXTRA_FOR_ANYONE));
  plenum_status status = leave(rti, set_up(rti, designator, callbacks));
  if (status != PLENUM_OK)
    tear_down(rti);
  return status;
}

plenum_status plenum_connect(plenum_rti *rti, const char *designator,
                             const plenum_callbacks *callbacks) {
  TRY(refuse_in_callback(rti, "connect"));
  pthread_mutex_lock(&rti->lifecycle_lock);
  plenum_status status = connect_afresh(rti, designator, callbacks);
  pthread_mutex_unlock(&rti->lifecycle_lock);
  return status;
}

static plenum_status disconnect(plenum_rti *rti) {
  TRY(enter(rti, EXTRA_FOR_ANYONE));
  if (rti->line)
    return leave(rti, failure(PLENUM_FEDERATE_IS_EXECUTION_MEMBER,
                              "this federate must resign before it disconnects"));
  rti->is_connected = false;
  leave(rti, PLENUM_OK);
  tear_down(rti);
  return PLENUM_OK;
}

plenum_status plenum_disconnect(plenum_rti *rti) {
  TRY(refuse_in_callback(rti, "disconnect"));
  pthread_mutex_lock(&rti->lifecycle_lock);
  plenum_status status = disconnect(rti);
  pthread_mutex_unlock(&rti->lifecycle_lock);
  return status;
}

plenum_status plenum_query_path(plenum_rti *rti, plenum_path *path) {
  NEED(path);
  size_t size = path->size;
  if (size <= sizeof path->size)
    return failure(PLENUM_INVALID_ARGUMENT, "path->size is not set: use sizeof(plenum_path)");
  TRY(enter(rti, EXTRA_WHEN_JOINED));
  plenum_path whole;
  line_describe_path(rti->line, &whole);
  memcpy(path, &whole, size < sizeof whole ? size : sizeof whole);
  path->size = size;
  return leave(rti, PLENUM_OK);
}

void plenum_free(plenum_rti *rti) {
  if (!rti)
    return;
  pthread_mutex_lock(&rti->lock);
  rti->courier.is_disabled = true;
  if (rti->line) {
    federate_walk_out(rti->federate);
    hang_up(rti);
  }
  rti->is_connected = false;
  pthread_mutex_unlock(&rti->lock);
  tear_down(rti);
  courier_free(&rti->courier);
  federate_free(rti->federate);
  replace_credentials(rti, NULL, NULL);
  pthread_mutex_destroy(&rti->lock);
  pthread_mutex_destroy(&rti->lifecycle_lock);
  free(rti);
}
