#include <glob.h>

#include "base/file.h"
#include "command/table.h"
#include "support/suite.h"

static const char *const need_no_command[] = {
    "new",
    "free",
    "descriptor",
    "evoke_many", /* the shell's own business */
    "status_name",
    "outcome_name",
    "last_error",
    "event_name",
    "event_value",     /* in every reply or callback */
    "set_credentials", /* a password is never typed where a history keeps it */
};

static bool needs_command(const char *service) {
  for (size_t i = 0; i < COUNT_OF(need_no_command); i++)
    if (text_equal(service, need_no_command[i]))
      return false;
  return true;
}

/* Returns how many services the header declares. */
static size_t check_header(const char *path) {
  struct buffer header = {0};
  ck_assert_int_eq(file_read(path, 1 << 20, &header), 0);
  size_t count = 0;
  for (const char *at = buffer_text(&header); (at = strstr(at + 1, "\nPLENUM_API ")); count++) {
    const char *end = strchr(at, '('), *start = end;
    while (!strchr(" *\n", start[-1]))
      start--;
    if (text_starts_with(end - strlen("_with"), "_with"))
      end -= strlen("_with");
    start += strlen("plenum_");
    char *service = copy_bytes(start, (size_t)(end - start));
    const struct command *command = NULL;
    bool has_command = command_find(service, &command) == PLENUM_OK;
    ck_assert_msg(has_command == needs_command(service), "plenum_%s has %s command", service,
                  has_command ? "a" : "no");
    free(service);
  }
  buffer_free(&header);
  return count;
}

TEST(every_service_has_a_command) {
  glob_t headers;
  ck_assert_int_eq(glob(source_path("include/plenum/*.h"), 0, NULL, &headers), 0);
  size_t services = 0;
  for (size_t i = 0; i < headers.gl_pathc; i++)
    if (!strstr(headers.gl_pathv[i], "/encoding.h")) /* values go through the FOM instead */
      services += check_header(headers.gl_pathv[i]);
  ck_assert_uint_gt(services, 80);
  globfree(&headers);
}

TEST(no_name_or_alias_hides_another) {
  for (const struct command_group *const *group = command_groups; *group; group++) {
    for (size_t i = 0; i < (*group)->count; i++) {
      const struct command *command = &(*group)->commands[i], *found = NULL;
      assert_ok(command_find(command->name, &found));
      ck_assert_ptr_eq(found, command);
      assert_ok(command_find(*command->alias ? command->alias : command->name, &found));
      ck_assert_ptr_eq(found, command);
    }
  }
}
