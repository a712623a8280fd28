#include "base/memory.h"

#include <stdio.h>
#include <string.h>

static void *require(void *memory) {
  if (!memory) {
    fputs("plenum: out of memory\n", stderr);
    abort();
  }
  return memory;
}

void *allocate(size_t count, size_t size) {
  return require(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *memory, size_t count, size_t size) {
  return require(reallocarray(memory, count ? count : 1, size ? size : 1));
}

void *copy_bytes(const void *bytes, size_t size) {
  char *copy = reallocate(NULL, size + 1, 1);
  if (size)
    memcpy(copy, bytes, size);
  copy[size] = '\0';
  return copy;
}

char *copy_text(const char *text) {
  return text ? copy_bytes(text, strlen(text)) : NULL;
}

char *format_text_list(const char *format, va_list arguments) {
  char *text = NULL;
  return require(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *format_text(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_list(format, arguments);
  va_end(arguments);
  return text;
}
