/* A worker's rounds: read what is ready, and then write to each session once. */
#include "server/parts.h"
#include "server/roster_feed.h"

static void tick(struct reactor *reactor, uint64_t now) {
  struct worker *worker = worker_of(reactor);
  focus_tick(worker->focus, now);
  CHAIN_EACH (session, &worker->sessions, struct session, link)
    session_tick(session, now);
  roster_feeds_tick(worker);
}

static void flush_written(struct worker *worker) {
  for (struct session *session; (session = focus_next_written(worker->focus));)
    session_flush(session);
}

static bool settle(struct reactor *reactor) {
  struct worker *worker = worker_of(reactor);
  flush_written(worker);
  while (worker->unparked.first)
    session_take_frames(CHAIN_ITEM(worker->unparked.first, struct session, parking_link));
  bool has_more = focus_work(worker->focus);
  flush_written(worker);
  return has_more || worker->unparked.first;
}

plenum_status worker_start(struct server *server, uint8_t index, struct worker **worker) {
  struct directory directory = registry_directory(server->registry);
  *worker = NEW(struct worker);
  (*worker)->server = server;
  (*worker)->index = index;
  (*worker)->focus = focus_new(&server->settings.limits, &directory);
  struct storage storage = storage_in(server->saves_folder);
  focus_use_storage((*worker)->focus, &storage);
  (*worker)->reactor.tick = tick;
  (*worker)->reactor.settle = settle;
  (*worker)->reactor.linger = server->settings.linger_microseconds * MICROSECOND;
  TRY(reactor_open(&(*worker)->reactor));
  return reactor_start(&(*worker)->reactor, "plenum-worker");
}

/* Everyone is told first, so that nobody hears of the others leaving instead. */
static void end_sessions(struct reactor *reactor, void *argument) {
  static const char reason[] = "the server is shutting down";
  struct worker *worker = argument;
  (void)reactor;
  worker->is_closing = true;
  CHAIN_EACH (session, &worker->sessions, struct session, link)
    if (session->channel.stream)
      channel_say_goodbye(&session->channel, reason);
  CHAIN_EACH (session, &worker->sessions, struct session, link)
    session_end(session, reason, false);
}

void worker_close(struct worker *worker) {
  if (worker->reactor.is_running)
    reactor_post(&worker->reactor, end_sessions, worker);
}

void worker_free(struct worker *worker) {
  reactor_stop(&worker->reactor);
  roster_feeds_free(worker);
  focus_free(worker->focus);
  id_map_free(&worker->sessions_by_call);
  name_map_free(&worker->sessions_by_ticket);
  forget_epitaphs(worker);
  reactor_close(&worker->reactor);
  free(worker);
}
