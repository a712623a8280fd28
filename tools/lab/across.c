/* Preloaded by `lab across` into a program that forks its federates, as hlabench does. It moves the
 * children to west and east by turns, and gives each the designator of its site. */
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const struct site {
  const char *network, *designator_variable;
} sites[] = {{"/run/netns/east", "LAB_EAST_SERVER"}, {"/run/netns/west", "LAB_WEST_SERVER"}};

static unsigned children;

static void count_child(void) {
  children++;
}

static void move_child(void) {
  const struct site *site = &sites[children % 2];
  const char *designator = getenv(site->designator_variable);
  int network = open(site->network, O_RDONLY | O_CLOEXEC);
  if (!designator || network < 0 || setns(network, CLONE_NEWNET) != 0) {
    perror(site->network);
    _exit(EXIT_FAILURE);
  }
  close(network);
  setenv("PLENUM_SERVER", designator, 1);
}

__attribute__((constructor)) static void watch_for_children(void) {
  pthread_atfork(count_child, NULL, move_child);
}
