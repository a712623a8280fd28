/* Turns a module's bytes into UTF-8, whichever format it has. */
#include <errno.h>
#include <iconv.h>
#include <strings.h>

#include "fom/source.h"

enum { MAX_CHARSET_NAME = 40, MAX_GROWTH = 4 };

static const char charset_letters[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-";

/* How a file starts, with a byte order mark or without one. '?' is any byte but NUL. */
static const struct signature {
  const char *start;
  size_t size, mark_size;
  const char *charset;
} signatures[] = {
    {"\xff\xfe\0\0", 4, 4, "UTF-32LE"}, {"\0\0\xfe\xff", 4, 4, "UTF-32BE"},
    {"\xff\xfe", 2, 2, "UTF-16LE"},     {"\xfe\xff", 2, 2, "UTF-16BE"},
    {"\xef\xbb\xbf", 3, 3, "UTF-8"},    {"?\0\0\0", 4, 0, "UTF-32LE"},
    {"\0\0\0?", 4, 0, "UTF-32BE"},      {"?\0", 2, 0, "UTF-16LE"},
    {"\0?", 2, 0, "UTF-16BE"},
};

static bool has_signature(plenum_bytes content, const struct signature *signature) {
  const char *bytes = content.data;
  if (content.size < signature->size)
    return false;
  for (size_t i = 0; i < signature->size; i++)
    if (signature->start[i] == '?' ? !bytes[i] : bytes[i] != signature->start[i])
      return false;
  return true;
}

/* A file whose declaration can be read byte by byte is not in UTF-16, whatever it says. */
static const char *declared_charset(const char *xml, char name[MAX_CHARSET_NAME + 1]) {
  const char *end = text_starts_with(xml, "<?xml") ? strchr(xml, '>') : NULL;
  const char *value = end ? memmem(xml, (size_t)(end - xml), "encoding", strlen("encoding")) : NULL;
  if (!value)
    return "UTF-8";
  value += strlen("encoding");
  value += strspn(value, WHITE_SPACE "=\"'");
  size_t length = strspn(value, charset_letters);
  length = length < MAX_CHARSET_NAME ? length : MAX_CHARSET_NAME;
  memcpy(name, value, length);
  name[length] = '\0';
  bool unicode = !strncasecmp(name, "UTF", 3) || strcasestr(name, "ASCII");
  return unicode || !length ? "UTF-8" : name;
}

/* Steps over a byte order mark. A FED file cannot name its character set. */
static const char *find_charset(plenum_bytes *content, char name[MAX_CHARSET_NAME + 1]) {
  const char *text = content->data;
  for (const struct signature *at = signatures; at < signatures + COUNT_OF(signatures); at++) {
    if (has_signature(*content, at)) {
      *content = (plenum_bytes){text + at->mark_size, content->size - at->mark_size};
      return at->charset;
    }
  }
  text += strspn(text, WHITE_SPACE);
  if (*text == '<')
    return declared_charset(text, name);
  return text_is_utf8(text) ? "UTF-8" : "ISO-8859-1";
}

/* Like convert, it stops at what is not well-formed and returns an errno value. */
static int copy_utf8(plenum_bytes content, struct buffer *out) {
  const char *start = content.data, *at = start, *end = start + content.size;
  while (at < end) {
    const char *next = at + 1;
    if ((uint8_t)*at >= 0x80 && (next = at, text_next_character(&next) == NOT_A_CHARACTER))
      break;
    at = next;
  }
  buffer_append(out, start, (size_t)(at - start));
  return at < end ? EILSEQ : 0;
}

static int convert(const char *charset, plenum_bytes content, struct buffer *out) {
  iconv_t converter = iconv_open("UTF-8", charset);
  if ((intptr_t)converter == -1)
    return ENOTSUP;
  char *from = (char *)content.data;
  size_t room = MAX_GROWTH * content.size + 1;
  char *to = (char *)buffer_reserve(out, room);
  int error = iconv(converter, &from, &content.size, &to, &room) == (size_t)-1 ? EILSEQ : 0;
  out->size = (size_t)(to - (char *)out->data);
  iconv_close(converter);
  return error;
}

/* A carriage return that stands alone ends a line too. */
static void mend_line_ends(char *text) {
  while ((text = strchr(text, '\r')))
    if (*++text != '\n')
      text[-1] = '\n';
}

plenum_status source_decode(const struct source *source, struct buffer *text) {
  char name[MAX_CHARSET_NAME + 1];
  plenum_bytes content = source->module.content;
  const char *charset = find_charset(&content, name);
  int error =
      text_equal(charset, "UTF-8") ? copy_utf8(content, text) : convert(charset, content, text);
  if (error == ENOTSUP)
    return source_failure(source, PLENUM_ERROR_READING_FDD, 1, "the encoding \"%s\" is unknown",
                          charset);
  const char *start = buffer_text(text), *end = start + strlen(start);
  mend_line_ends((char *)text->data);
  if (end < start + text->size)
    return source_failure(source, PLENUM_ERROR_READING_FDD, line_at(start, end),
                          "this is not text: it has a NUL byte");
  if (error)
    return source_failure(source, PLENUM_ERROR_READING_FDD, line_at(start, end),
                          "this is not valid %s: save the file as UTF-8, or name its encoding in "
                          "the XML declaration",
                          charset);
  return PLENUM_OK;
}
