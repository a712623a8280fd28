/* Random numbers that a seed repeats on every machine. */
#ifndef PLENUM_TESTS_RTI_DICE_H
#define PLENUM_TESTS_RTI_DICE_H

#include <check.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct dice {
  uint64_t state;
};

/* The finishing step of SplitMix64. */
static inline uint64_t scramble(uint64_t number) {
  number = (number ^ number >> 30) * 0xbf58476d1ce4e5b9;
  number = (number ^ number >> 27) * 0x94d049bb133111eb;
  return number ^ number >> 31;
}

static inline uint32_t roll_bits(struct dice *dice) {
  return (uint32_t)scramble(dice->state += 0x9e3779b97f4a7c15);
}

/* From 0 up to, but not including, `sides`. */
static inline uint32_t roll(struct dice *dice, size_t sides) {
  return (uint32_t)((uint64_t)roll_bits(dice) * sides >> 32);
}

static inline bool one_in(struct dice *dice, size_t sides) {
  return roll(dice, sides) == 0;
}

/* After a crash, Check names the last point that was passed: this makes that "seed:N". */
static inline void mark_seed(uint64_t seed) {
  _mark_point("seed", (int)seed);
}

#endif
