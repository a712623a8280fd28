/* Holds docs/services.md to the standard's clauses, to our tables, and to what the tests have done.
 */
#include "base/file.h"
#include "base/text.h"
#include "client/services.h"
#include "support/federation.h"

struct row {
  const char *start, *end; /* between them are the standard's names that our tables do not have */
  bool is_exercised;
};

static ARRAY(struct row) rows;

static void add_switch_rows(int clause, const char *name, plenum_switch which,
                            const char *constant) {
  for (int on = 1; on >= 0; on--, clause++)
    array_push(&rows, (struct row){kept_text("| 10.%d | service | `%s%sAdvisorySwitch`", clause,
                                             on ? "enable" : "disable", name),
                                   kept_text("| `plenum_set_switch` with `%s`, `%s` |", constant,
                                             on ? "true" : "false"),
                                   switch_has_been_set(which, on)});
}

static void add_service_row(const char *function, const char *clause, const char *name) {
  if (!text_equal(function, "set_switch"))
    array_push(&rows, (struct row){kept_text("| %s | service | `%s`", clause, name),
                                   kept_text("| `plenum_%s` |", function),
                                   service_has_succeeded(function)});
}

static void add_callback_row(plenum_event_kind kind, const char *clause) {
  if (*clause) /* or else it is not the standard's */
    array_push(&rows, (struct row){kept_text("| %s | callback | `", clause),
                                   kept_text("| `%s` |", plenum_event_name(kind)),
                                   callback_has_come(kind)});
}

#define ADD_SERVICE(function, clause, name, ...) add_service_row(#function, clause, #name);
#define ADD_CALLBACK(kind, member, clause, ...) add_callback_row(PLENUM_EVENT_##kind, clause);
#define ADD_SWITCH(clause, name, which) add_switch_rows(clause, #name, which, #which)

static void work_out_rows(void) {
  SERVICES(ADD_SERVICE)
  PLENUM_EVENTS(ADD_CALLBACK)
  ADD_SWITCH(33, ObjectClassRelevance, PLENUM_CLASS_RELEVANCE_ADVISORY);
  ADD_SWITCH(35, AttributeRelevance, PLENUM_ATTRIBUTE_RELEVANCE_ADVISORY);
  ADD_SWITCH(37, AttributeScope, PLENUM_ATTRIBUTE_SCOPE_ADVISORY);
  ADD_SWITCH(39, InteractionRelevance, PLENUM_INTERACTION_RELEVANCE_ADVISORY);
}

/* The lines below its heading. */
static char *documented_table(void) {
  static const char rule[] = "---|\n";
  struct buffer page = {0};
  ck_assert_int_eq(file_read(source_path("docs/services.md"), SIZE_MAX - 1, &page), 0);
  char *end_of_heading = strstr(kept(buffer_take_text(&page)), rule);
  ck_assert_ptr_nonnull(end_of_heading);
  return end_of_heading + strlen(rule);
}

TEST(the_table_has_every_clause_of_the_standard) {
  static const int last_clause[] = {[4] = 32, 13, 30, 19, 24, 13, 44};
  const char *table = documented_table();
  for (size_t chapter = 0; chapter < COUNT_OF(last_clause); chapter++)
    for (int clause = 2; clause <= last_clause[chapter]; clause++)
      assert_contains(table, kept_text("| %zu.%d |", chapter, clause));
}

static void strike_row_of(const char *line) {
  for (size_t i = 0; i < rows.count; i++) {
    if (text_starts_with(line, rows.items[i].start) && strstr(line, rows.items[i].end)) {
      array_remove(&rows, i);
      return;
    }
  }
  ck_abort_msg("this row is repeated, or is not in the code's tables: %s", line);
}

TEST(the_table_has_one_row_for_each_service_and_callback_in_the_code) {
  work_out_rows();
  char *rest = documented_table();
  for (const char *line; (line = strsep(&rest, "\n")) && *line;)
    strike_row_of(line);
  if (rows.count)
    ck_abort_msg("the table lacks %s ... %s", rows.items[0].start, rows.items[0].end);
}

TEST(every_row_has_been_exercised, .sums_up = true) {
  struct buffer missing = {0};
  work_out_rows();
  ARRAY_EACH (row, &rows)
    if (!row->is_exercised)
      buffer_print(&missing, " %s", row->end);
  ck_assert_msg(!missing.size, "no test has had success with or received:%.1500s",
                buffer_text(&missing));
}
