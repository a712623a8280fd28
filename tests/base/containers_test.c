#include <stdio.h>

#include "base/chain.h"
#include "base/id_map.h"
#include "base/id_set.h"
#include "base/name_map.h"
#include "support/suite.h"

enum { KEYS = 3000, STEPS = 200000 };

TEST(maps_agree_with_a_plain_array_as_they_grow_and_shrink) {
  static char names[KEYS][16];
  static void *expected[KEYS];
  struct id_map ids = {0};
  struct name_map named = {0};
  size_t count = 0, disagreements = 0;
  unsigned seed = 1;
  for (int step = 0; step < STEPS; step++) {
    size_t key = (size_t)rand_r(&seed) % KEYS;
    snprintf(names[key], sizeof names[key], "name %zu", key);
    disagreements += id_map_get(&ids, key + 1) != expected[key];
    disagreements += name_map_get(&named, names[key]) != expected[key];
    count -= expected[key] != NULL;
    if (step / (STEPS / 8) % 2 == 0 && rand_r(&seed) % 4) {
      expected[key] = names[key];
      id_map_put(&ids, key + 1, names[key]);
      name_map_put(&named, names[key], names[key]);
      count++;
    } else {
      disagreements += id_map_remove(&ids, key + 1) != expected[key];
      disagreements += name_map_remove(&named, names[key]) != expected[key];
      expected[key] = NULL;
    }
    disagreements += ids.count != count || named.count != count;
  }
  ck_assert_uint_eq(disagreements, 0);
  id_map_free(&ids);
  name_map_free(&named);
}

TEST(set_is_sorted_and_has_no_repeats) {
  struct id_set set = {0};
  id_set_assign(&set, (uint32_t[]){7, 3, 7, 9}, 4);
  ck_assert(id_set_add(&set, 5));
  ck_assert(!id_set_add(&set, 3));
  ck_assert(id_set_remove(&set, 7));
  ck_assert(!id_set_remove(&set, 8));
  ck_assert_uint_eq(set.count, 3);
  ck_assert(set.items[0] == 3 && set.items[1] == 5 && set.items[2] == 9);
  array_free(&set);
}

struct bead {
  int number;
  struct link link;
};

TEST(item_can_leave_a_chain_while_it_is_walked) {
  struct bead beads[] = {{.number = 1}, {.number = 2}, {.number = 3}};
  struct chain chain = {0};
  for (size_t i = 0; i < COUNT_OF(beads); i++)
    chain_append(&chain, &beads[i].link);
  int digits = 0;
  CHAIN_EACH (bead, &chain, struct bead, link) {
    digits = digits * 10 + bead->number;
    if (bead->number != 2)
      chain_remove(&chain, &bead->link);
  }
  ck_assert_int_eq(digits, 123);
  ck_assert(chain.count == 1 && chain_has(&chain, &beads[1].link));
  ck_assert(!chain_has(&chain, &beads[0].link) && !chain_has(&chain, &beads[2].link));
}
