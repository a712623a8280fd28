#include "sip/caller/nat.h"

#include <arpa/inet.h>
#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "base/memory.h"
#include "sip/peer.h"
#include "support/suite.h"

enum { MOST_MAPPINGS = 64, LARGEST_MESSAGE = 65536 };

struct mapping {
  int connection; /* to the inside, or -1 */
  struct sockaddr_in inside;
  struct peer *outside;
  bool is_dead;
};

struct nat {
  int type, server_port, stop;
  struct peer *door;
  const char *public_host;
  struct mapping mappings[MOST_MAPPINGS];
  size_t counts[NAT_COUNTS];
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t changed;
};

static struct mapping *find_or_map(struct nat *nat, int connection, struct sockaddr_in inside) {
  size_t *count = &nat->counts[NAT_MAPPINGS];
  for (size_t i = 0; connection < 0 && i < *count; i++)
    if (nat->mappings[i].inside.sin_port == inside.sin_port)
      return &nat->mappings[i];
  ck_assert_uint_lt(*count, MOST_MAPPINGS);
  const char *host = nat->public_host;
  nat->mappings[*count] = (struct mapping){
      connection, inside, host ? peer_open_at(host, nat->type, nat->server_port) : NULL, !host};
  return &nat->mappings[(*count)++];
}

static void pass_out(struct nat *nat, const struct mapping *mapping, char *bytes, ssize_t size) {
  if (mapping->is_dead || size <= 0)
    return;
  send(mapping->outside->socket, bytes, (size_t)size, MSG_NOSIGNAL);
  bytes[size] = '\0';
  nat->counts[NAT_ACKS] += strstr(bytes, "ACK sip:") != NULL;
  nat->counts[NAT_UPDATES] += strstr(bytes, "UPDATE sip:") != NULL;
}

static void serve_door(struct nat *nat, char *bytes) {
  struct sockaddr_in inside = {0};
  socklen_t length = sizeof inside;
  if (nat->type == SOCK_STREAM) {
    find_or_map(nat, accept4(nat->door->socket, NULL, NULL, SOCK_CLOEXEC), inside);
    return;
  }
  ssize_t size =
      recvfrom(nat->door->socket, bytes, LARGEST_MESSAGE, 0, (struct sockaddr *)&inside, &length);
  pass_out(nat, find_or_map(nat, -1, inside), bytes, size);
}

static void serve_inside(struct nat *nat, struct mapping *mapping, char *bytes) {
  ssize_t size = recv(mapping->connection, bytes, LARGEST_MESSAGE, 0);
  pass_out(nat, mapping, bytes, size);
  if (size > 0)
    return;
  close(mapping->connection);
  mapping->connection = -1;
  mapping->is_dead = true;
  nat->counts[NAT_CLOSES]++;
}

static void serve_outside(const struct nat *nat, struct mapping *mapping, char *bytes) {
  ssize_t size = recv(mapping->outside->socket, bytes, LARGEST_MESSAGE, 0);
  mapping->is_dead |= size <= 0;
  if (!mapping->is_dead && nat->type == SOCK_STREAM)
    send(mapping->connection, bytes, (size_t)size, MSG_NOSIGNAL);
  else if (!mapping->is_dead)
    sendto(nat->door->socket, bytes, (size_t)size, 0, (struct sockaddr *)&mapping->inside,
           sizeof mapping->inside);
}

static void *run(void *argument) {
  struct nat *nat = argument;
  char bytes[LARGEST_MESSAGE + 1];
  struct pollfd sockets[2 + 2 * MOST_MAPPINGS] = {{nat->stop, POLLIN, 0},
                                                  {nat->door->socket, POLLIN, 0}};
  for (size_t count = 0; poll(sockets, 2 + 2 * count, -1) >= 0 && !sockets[0].revents;) {
    pthread_mutex_lock(&nat->lock);
    if (sockets[1].revents)
      serve_door(nat, bytes);
    count = nat->counts[NAT_MAPPINGS];
    for (size_t i = 0; i < count; i++) {
      struct mapping *mapping = &nat->mappings[i];
      struct pollfd *pair = &sockets[2 + 2 * i];
      if (pair[0].revents)
        serve_inside(nat, mapping, bytes);
      if (pair[1].revents && mapping->outside)
        serve_outside(nat, mapping, bytes);
      bool is_open = mapping->outside && !mapping->is_dead;
      pair[0] = (struct pollfd){mapping->connection, POLLIN, 0};
      pair[1] = (struct pollfd){is_open ? mapping->outside->socket : -1, POLLIN, 0};
    }
    pthread_cond_broadcast(&nat->changed);
    pthread_mutex_unlock(&nat->lock);
  }
  return NULL;
}

struct nat *nat_start(int type, int server_port) {
  struct nat *nat = NEW(struct nat);
  *nat = (struct nat){.type = type,
                      .server_port = server_port,
                      .stop = eventfd(0, EFD_CLOEXEC),
                      .door = peer_open(type, 0),
                      .public_host = "127.0.0.1",
                      .lock = PTHREAD_MUTEX_INITIALIZER,
                      .changed = PTHREAD_COND_INITIALIZER};
  if (type == SOCK_STREAM)
    ck_assert_int_eq(listen(nat->door->socket, MOST_MAPPINGS), 0);
  ck_assert_int_eq(pthread_create(&nat->thread, NULL, run, nat), 0);
  return nat;
}

void nat_stop(struct nat *nat) {
  eventfd_write(nat->stop, 1);
  pthread_join(nat->thread, NULL);
  for (size_t i = 0; i < nat->counts[NAT_MAPPINGS]; i++) {
    if (nat->mappings[i].connection >= 0)
      close(nat->mappings[i].connection);
    if (nat->mappings[i].outside)
      peer_close(nat->mappings[i].outside);
  }
  peer_close(nat->door);
  close(nat->stop);
  free(nat);
}

int nat_port(const struct nat *nat) {
  return nat->door->port;
}

void nat_change(struct nat *nat, const char *public_host) {
  pthread_mutex_lock(&nat->lock);
  nat->public_host = public_host;
  for (size_t i = 0; i < nat->counts[NAT_MAPPINGS]; i++)
    nat->mappings[i].is_dead = true;
  pthread_mutex_unlock(&nat->lock);
}

size_t nat_await(struct nat *nat, enum nat_count count, size_t number) {
  pthread_mutex_lock(&nat->lock);
  while (nat->counts[count] < number)
    pthread_cond_wait(&nat->changed, &nat->lock);
  size_t reached = nat->counts[count];
  pthread_mutex_unlock(&nat->lock);
  return reached;
}
