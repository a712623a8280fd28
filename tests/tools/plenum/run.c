#include "run.h"

#include "base/array.h"
#include "base/file.h"

struct process *start_plenum(const char *const *arguments) {
  ARRAY(const char *) words = {0};
  array_push(&words, build_path("tools/plenum/plenum"));
  do
    array_push(&words, *arguments);
  while (*arguments++);
  struct process *process = process_start(words.items, NULL);
  array_free(&words);
  return process;
}

static void await_status(struct process *process, int status) {
  int actual = process_wait(process);
  ck_assert_msg(actual == status, "exit status %d, not %d: %.2000s", actual, status,
                process_log(process));
}

struct process *run_plenum(const char *const *arguments, const char *input, int status) {
  static struct process *last;
  if (last)
    process_free(last);
  last = start_plenum(arguments);
  if (input)
    process_write(last, input);
  await_status(last, status);
  return last;
}

void finish(struct process *process, int status) {
  await_status(process, status);
  process_free(process);
}

struct process *start_airspace(void) {
  struct process *plenumd = start_plenumd(NULL);
  setenv("PLENUM_SERVER", plenumd->uri, 1);
  ck_assert_str_eq(output_of("create", "F", source_path("fom/Airspace.xml")),
                   "Created federation F\n");
  return plenumd;
}

json_t *last_json_line(const char *output) {
  static json_t *last;
  ck_assert(*output);
  for (const char *end = NULL; *output; output = end + 1) {
    end = strchr(output, '\n');
    ck_assert_ptr_nonnull(end);
    json_decref(last);
    last = json_loadb(output, (size_t)(end - output), 0, NULL);
    ck_assert_msg(last, "not JSON: %.200s", output);
  }
  return last;
}

const char *scratch_module(const char *name, const char *classes) {
  char *content = format_text("<objectModel xmlns='http://standards.ieee.org/IEEE1516-2010'>"
                              "<objects><objectClass><name>HLAobjectRoot</name>\n%s"
                              "</objectClass></objects></objectModel>",
                              classes);
  const char *path = scratch_file(name, content);
  free(content);
  return path;
}

const struct fom_set *fom_set(int row) {
  static struct buffer table;
  static struct fom_set set;
  ck_assert_int_eq(file_read(shared_path("foms/expected.tsv"), 1 << 20, &table), 0);
  char *rest = (char *)buffer_text(&table), *line = NULL;
  for (int i = -1; i < FOM_SET_COUNT; i++) {
    char *next = strsep(&rest, "\n");
    line = i == row ? next : line;
  }
  ck_assert_msg(line && text_is_empty(rest), "expected.tsv does not have FOM_SET_COUNT rows");
  set.name = strsep(&line, "\t");
  char *files = strsep(&line, "\t");
  for (size_t i = 0; files && i + 1 < COUNT_OF(set.paths); i++) {
    char *relative = format_text("foms/%s", strsep(&files, " "));
    set.paths[i] = shared_path(relative);
    free(relative);
  }
  for (size_t i = 0; line && i < COUNT_OF(set.counts); i++)
    set.counts[i] = strtol(line, &line, 10);
  return &set;
}
