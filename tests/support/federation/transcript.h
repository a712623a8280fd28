/* Lines that any thread adds, and that a test takes in order. */
#ifndef PLENUM_TESTS_TRANSCRIPT_H
#define PLENUM_TESTS_TRANSCRIPT_H

#include "base/array.h"

/* All zeros is an empty one. */
struct transcript {
  ARRAY(char *) lines;
  size_t taken;
};

/* Takes the line. */
void transcript_add(struct transcript *transcript, char *line);
/* NULL if no line comes in time. A line lasts until transcript_free. */
const char *transcript_take(struct transcript *transcript, double seconds);
/* Of the lines with `part` in them, taken or not. */
size_t transcript_count(struct transcript *transcript, const char *part);
void transcript_free(struct transcript *transcript);

#endif
