/* Counts the allocations of the whole program, libsrtp's and OpenSSL's included. */
#include <stdatomic.h>

#include "channel/udp/ends.h"

static atomic_size_t allocations;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
void __sanitizer_malloc_hook(const volatile void *memory, size_t size);

void __sanitizer_malloc_hook(const volatile void *memory, size_t size) {
  (void)memory, (void)size;
  allocations++;
}
#else
void *__libc_malloc(size_t size);

void *malloc(size_t size) {
  allocations++;
  return __libc_malloc(size);
}
#endif
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

TEST(packets_and_reports_allocate_nothing) {
  open_ends();
  size_t before = allocations, received = 0;
  uint64_t number = 0;
  plenum_bytes payload;
  for (int i = 0; i < 1000; i++) {
    send_packets(&federate, 1, 1000);
    received += udp_path_receive(focus.path, now(), &number, &payload);
    udp_path_tick(federate.path, now());
  }
  size_t after = allocations;
  ck_assert_uint_gt(before, 0);
  ck_assert_uint_eq(after, before);
  ck_assert_uint_eq(received, 1000);
}
