/* Allocation that cannot fail: running out of memory ends the process, with a message. Whatever
 * comes from outside is checked against a limit before it is allocated for. */
#ifndef PLENUM_BASE_MEMORY_H
#define PLENUM_BASE_MEMORY_H

#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#define NEW(type) ((type *)allocate(1, sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)allocate(count, sizeof(type)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member)                                                        \
  ((type *)(void *)((char *)(pointer)-offsetof(type, member)))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, format_index + 1)))

/* Zeroed. Like all of these, the result is released with free(). */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
/* What is added is not zeroed. */
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

/* The copy is followed by a NUL, so that it can serve as text. */
void *copy_bytes(const void *bytes, size_t size) __attribute__((returns_nonnull));
/* NULL is copied as NULL. */
char *copy_text(const char *text);
char *format_text(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
char *format_text_list(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0), returns_nonnull));

#endif
