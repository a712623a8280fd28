#include "identity/text_file.h"

#include <iconv.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"

#define BYTE_ORDER_MARK "\ufeff"

/* By a byte-order mark, or by the NUL in a first character that is ASCII. NULL for UTF-8. */
static const char *wide_encoding(const struct buffer *content) {
  const uint8_t *start = content->data;
  if (content->size < 2)
    return NULL;
  if (start[0] == 0 || (start[0] == 0xfe && start[1] == 0xff))
    return "UTF-16BE";
  return start[1] == 0 || (start[0] == 0xff && start[1] == 0xfe) ? "UTF-16LE" : NULL;
}

static bool convert_to_utf8(struct buffer *content, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return false;
  struct buffer converted = {0};
  size_t left = content->size, capacity = 2 * content->size, room = capacity;
  char *from = (char *)content->data, *to = (char *)buffer_reserve(&converted, capacity);
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  converted.size = capacity - room;
  explicit_bzero(content->data, content->size);
  buffer_free(content);
  *content = converted;
  return left == 0;
}

plenum_status text_file_decode(const char *origin, struct buffer *content) {
  const char *encoding = wide_encoding(content);
  if ((encoding && !convert_to_utf8(content, encoding)) ||
      strlen(buffer_text(content)) != content->size)
    return failure(PLENUM_INVALID_ARGUMENT, "%s: it is not text in UTF-8 or UTF-16", origin);
  while (text_starts_with(buffer_text(content), BYTE_ORDER_MARK)) {
    content->size -= strlen(BYTE_ORDER_MARK);
    memmove(content->data, content->data + strlen(BYTE_ORDER_MARK), content->size);
  }
  return PLENUM_OK;
}

plenum_status text_file_read(const char *path, size_t limit, struct buffer *content) {
  int error = file_read(path, limit, content);
  if (error)
    return failure(PLENUM_INVALID_ARGUMENT, "%s: %s", path, strerror(error));
  return text_file_decode(path, content);
}

char *text_file_next_line(char **rest) {
  char *line = *rest, *end = line + strcspn(line, "\r\n");
  if (!*line)
    return NULL;
  *rest = end + (text_starts_with(end, "\r\n") ? 2 : *end ? 1 : 0);
  *end = '\0';
  return line;
}

/* The size of the blank that `text` starts with, or 0. */
static size_t blank_at(const char *text) {
  if (text_starts_with(text, "\u00a0"))
    return strlen("\u00a0");
  return *text == ' ' || *text == '\t';
}

static size_t blank_before(const char *start, const char *end) {
  for (size_t size = 1; size <= 2 && size <= (size_t)(end - start); size++)
    if (blank_at(end - size) == size)
      return size;
  return 0;
}

bool text_is_trimmed(const char *text) {
  return !blank_at(text) && !blank_before(text, text + strlen(text));
}

char *text_trim(char *text) {
  while (blank_at(text))
    text += blank_at(text);
  char *end = text + strlen(text);
  while (blank_before(text, end))
    end -= blank_before(text, end);
  *end = '\0';
  return text;
}

char *text_cut_first_word(char **text) {
  char *word = text_trim(*text), *end = word;
  while (*end && !blank_at(end))
    end++;
  *text = text_trim(end);
  *end = '\0';
  return word;
}

char *text_cut_last_word(char **text) {
  char *start = text_trim(*text), *end = start + strlen(start), *word = end;
  while (word > start && !blank_before(start, word))
    word--;
  if (word == start) {
    *text = end;
    return word;
  }
  *(word - blank_before(start, word)) = '\0';
  *text = text_trim(start);
  return word;
}
