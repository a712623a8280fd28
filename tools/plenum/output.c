#include <errno.h>
#include <stdio.h>

#include "program.h"

static int first_error;

int output_error(void) {
  return first_error;
}

void print_buffer(struct buffer *text) {
  buffer_append_byte(text, '\n');
  if (!first_error && (fwrite(text->data, text->size, 1, stdout) != 1 || fflush(stdout) != 0))
    first_error = errno;
  buffer_free(text);
}

__attribute__((format(printf, 1, 0))) static struct buffer printable(const char *format,
                                                                     va_list arguments) {
  char *text = format_text_list(format, arguments);
  struct buffer line = {0};
  text_put_printable(&line, text);
  free(text);
  return line;
}

void print_line(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  struct buffer line = printable(format, arguments);
  va_end(arguments);
  print_buffer(&line);
}

void print_notice(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  struct buffer line = printable(format, arguments);
  va_end(arguments);
  fprintf(stderr, "plenum: %s\n", buffer_text(&line));
  buffer_free(&line);
}

void print_json(json_t *json) {
  struct buffer line = {0};
  command_put_json(&line, json);
  print_buffer(&line);
  json_decref(json);
}

void print_callback(json_t *callback, bool as_json) {
  struct buffer line = {0};
  (as_json ? command_put_json : command_put_callback)(&line, callback);
  print_buffer(&line);
}

enum exit_status report(plenum_status status) {
  if (status == PLENUM_OK)
    return EXIT_DONE;
  print_notice("%s (%s)", plenum_last_error(), plenum_status_name(status));
  return EXIT_FAILED;
}

enum exit_status report_wrong_usage(const char *verb) {
  print_notice("%s. See `plenum %s%s--help`.", plenum_last_error(), verb ? verb : "",
               verb ? " " : "");
  return EXIT_WRONG_USAGE;
}
