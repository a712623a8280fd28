#include "editor.h"

#include <histedit.h>
#include <locale.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

#include "base/file.h"

enum { HISTORY_LINES = 1000, DEFAULT_COLUMNS = 80 };

struct editor {
  EditLine *line;
  History *history;
  char *history_path; /* NULL if there is nowhere to keep it */
  struct command_session *session;
  editor_wait *wait;
  void *context;
  bool reading, hidden;
};

static char prompt[] = "plenum> ";

static char *give_prompt(EditLine *line) {
  (void)line;
  return prompt;
}

static struct editor *editor_of(EditLine *line) {
  struct editor *editor = NULL;
  el_get(line, EL_CLIENTDATA, &editor);
  return editor;
}

static size_t columns(void) {
  struct winsize size = {0};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col
                                                                     : DEFAULT_COLUMNS;
}

void editor_hide(struct editor *editor) {
  if (!editor->reading || editor->hidden)
    return;
  editor->hidden = true;
  const LineInfoW *line = el_wline(editor->line);
  int width = wcswidth(line->buffer, (size_t)(line->cursor - line->buffer));
  for (size_t rows = (strlen(prompt) + (size_t)(width > 0 ? width : 0)) / columns(); rows; rows--)
    fputs("\033[A", stdout);
  fputs("\r\033[J", stdout);
  fflush(stdout);
}

void editor_show(struct editor *editor) {
  if (editor->hidden)
    el_set(editor->line, EL_REFRESH);
  editor->hidden = false;
}

static const char *word_at(const json_t *words, size_t index) {
  return json_string_value(json_array_get(words, index));
}

/* The start that all the words share, in whole characters, for the caller to free. */
static char *common_start(const json_t *words) {
  const char *first = word_at(words, 0);
  size_t length = strlen(first);
  for (size_t i = 1; i < json_array_size(words); i++)
    while (strncmp(first, word_at(words, i), length) != 0 || (first[length] & 0xc0) == 0x80)
      length--;
  return copy_bytes(first, length);
}

static void print_choices(const json_t *words) {
  size_t width = 0, count = json_array_size(words);
  for (size_t i = 0; i < count; i++)
    if (strlen(word_at(words, i)) >= width)
      width = strlen(word_at(words, i)) + 1;
  size_t across = width && width < columns() ? (columns() - 1) / width : 1;
  struct buffer row = {0};
  for (size_t i = 0; i < count; i++) {
    buffer_print(&row, "%-*s", (int)width, word_at(words, i));
    if ((i + 1) % across == 0 || i + 1 == count)
      print_buffer(&row);
  }
}

static void replace_word(EditLine *line, const char *typed, const char *word) {
  size_t characters = mbstowcs(NULL, typed, 0);
  el_deletestr(line, (int)characters);
  el_insertstr(line, word);
}

static void complete(struct editor *editor) {
  const LineInfo *info = el_line(editor->line);
  char *typed = copy_bytes(info->buffer, (size_t)(info->cursor - info->buffer));
  size_t start = 0;
  json_t *words = command_complete(editor->session, typed, &start);
  char *common = json_array_size(words) ? common_start(words) : NULL;
  editor_hide(editor);
  if (!common)
    el_beep(editor->line);
  else if (strlen(common) > strlen(typed + start))
    replace_word(editor->line, typed + start, common);
  else
    print_choices(words);
  editor_show(editor);
  free(common);
  json_decref(words);
  free(typed);
}

/* libedit asks for each character here, which is where callbacks get their turn. Tab is taken here
 * too, since libedit never frees the name of a function that is bound to a key. */
static int read_character(EditLine *line, wchar_t *character) {
  struct editor *editor = editor_of(line);
  mbstate_t state = {0};
  for (char byte = 0; editor->wait(editor->context) && read(STDIN_FILENO, &byte, 1) == 1;) {
    size_t size = mbrtowc(character, &byte, 1, &state);
    if (byte == '\t')
      complete(editor);
    else if (size == (size_t)-1)
      state = (mbstate_t){0};
    else if (size != (size_t)-2)
      return 1;
  }
  return -1;
}

static char *find_history_path(void) {
  const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
  if (text_is_empty(state) && text_is_empty(home))
    return NULL;
  char *folder = text_is_empty(state) ? format_text("%s/.local/state/plenum", home)
                                      : format_text("%s/plenum", state);
  char *path = file_make_folder(folder) == 0 ? format_text("%s/history", folder) : NULL;
  free(folder);
  return path;
}

struct editor *editor_new(struct command_session *session, editor_wait *wait, void *context) {
  /* Commands are UTF-8 whatever the locale, and in the C locale libedit drops all but ASCII. */
  if (!setlocale(LC_CTYPE, "C.UTF-8"))
    setlocale(LC_CTYPE, "");
  struct editor *editor = NEW(struct editor);
  *editor = (struct editor){.line = el_init("plenum", stdin, stdout, stderr),
                            .history = history_init(),
                            .history_path = find_history_path(),
                            .session = session,
                            .wait = wait,
                            .context = context};
  HistEvent event;
  history(editor->history, &event, H_SETSIZE, HISTORY_LINES);
  history(editor->history, &event, H_SETUNIQUE, 1);
  if (editor->history_path)
    history(editor->history, &event, H_LOAD, editor->history_path);
  el_set(editor->line, EL_CLIENTDATA, editor);
  el_set(editor->line, EL_EDITOR, "emacs");
  el_set(editor->line, EL_PROMPT, give_prompt);
  el_set(editor->line, EL_HIST, history, editor->history);
  el_set(editor->line, EL_GETCFN, read_character);
  el_set(editor->line, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(editor->line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_source(editor->line, NULL);
  return editor;
}

void editor_free(struct editor *editor) {
  if (!editor)
    return;
  HistEvent event;
  if (editor->history_path)
    history(editor->history, &event, H_SAVE, editor->history_path);
  el_end(editor->line);
  history_end(editor->history);
  free(editor->history_path);
  free(editor);
}

const char *editor_read_line(struct editor *editor) {
  int count = 0;
  /* Left to itself, libedit shows the prompt first, and a Ctrl-D in between is lost. */
  el_set(editor->line, EL_PREP_TERM, 1);
  editor->reading = true;
  const char *line = el_gets(editor->line, &count);
  editor->reading = false;
  if (!line || count <= 0) {
    print_line("%s", "");
    return NULL;
  }
  HistEvent event;
  if (line[strspn(line, " \t\n")])
    history(editor->history, &event, H_ENTER, line);
  return line;
}
