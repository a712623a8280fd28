#include "base/error.h"

#include "base/text.h"

enum { MESSAGE_CAPACITY = 1024 };

static _Thread_local char last_error[MESSAGE_CAPACITY];

/* Cuts between characters, so that the message stays UTF-8. */
static size_t fitting_length(const char *text) {
  size_t length = strnlen(text, MESSAGE_CAPACITY - 1);
  while (length && ((uint8_t)text[length] & 0xc0) == 0x80)
    length--;
  return length;
}

void set_last_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *message = format_text_list(format, arguments);
  va_end(arguments);

  struct buffer printable = {0};
  text_put_printable(&printable, message);
  size_t length = fitting_length(buffer_text(&printable));
  memcpy(last_error, printable.data, length);
  last_error[length] = '\0';
  buffer_free(&printable);
  free(message);
}

const char *plenum_last_error(void) {
  return last_error;
}

const char *plenum_status_name(plenum_status status) {
  switch (status) {
  case PLENUM_OK:
    return "OK";
  case PLENUM_INVALID_ARGUMENT:
    return "InvalidArgument";
  case PLENUM_LIMIT_EXCEEDED:
    return "LimitExceeded";
#define NAME_CASE(number, name, standard_name)                                                     \
  case PLENUM_##name:                                                                              \
    return #standard_name;
    PLENUM_EXCEPTIONS(NAME_CASE)
  }
  return "UnknownStatus";
}
