#include "base/bytes.h"

#include "base/text.h"

const char *read_text(struct reader *reader) {
  plenum_bytes bytes = read_sized(reader);
  const char *text = bytes.data;
  if (bytes.size && memchr(text, '\0', bytes.size) == text + bytes.size - 1 && text_is_utf8(text))
    return text;
  reader_fail(reader);
  return "";
}
