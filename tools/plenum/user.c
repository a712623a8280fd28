/* `plenum user`: keeps a users file. */
#include "identity/password.h"
#include "identity/users.h"
#include "identity/users_edit.h"
#include "program.h"

static void confirm(const struct options *options, const char *key, const char *words) {
  const char *name = options->operands.items[1];
  if (options->json)
    print_json(json_pack("{s:s}", key, name));
  else
    print_line("%s user %s", words, name);
}

static plenum_status add(const struct options *options) {
  char *password = NULL;
  bool existed = false;
  TRY(obtain_new_password(options->password_file, &password));
  plenum_status status = users_add(options->users_file, options->realm, options->operands.items[1],
                                   password, &existed);
  password_free(password);
  if (status == PLENUM_OK)
    confirm(options, existed ? "changed" : "added", existed ? "Changed the password of" : "Added");
  return status;
}

static plenum_status remove_user(const struct options *options) {
  TRY(users_remove(options->users_file, options->operands.items[1]));
  confirm(options, "removed", "Removed");
  return PLENUM_OK;
}

static plenum_status list(const struct options *options) {
  struct users *users = NULL;
  TRY(users_read(options->users_file, &users));
  const char *name = NULL;
  for (size_t i = 0; (name = users_name(users, i)); i++)
    if (options->json)
      print_json(json_pack("{s:s, s:s}", "name", name, "realm", users_realm(users)));
    else
      print_line("%s", name);
  users_free(users);
  return PLENUM_OK;
}

static const struct action {
  const char *name, *verb;
  bool has_name;
  unsigned options;
  const char *help;
  plenum_status (*run)(const struct options *options);
} actions[] = {
    {"add", "user add", true, TAKES(REALM) | TAKES(PASSWORD_FILE),
     "add a user, or change the password", add},
    {"remove", "user remove", true, 0, "remove a user", remove_user},
    {"list", "user list", false, 0, "list the users", list},
};

void print_user_actions(void) {
  print_line("Actions:");
  for (const struct action *action = actions; action < actions + COUNT_OF(actions); action++)
    print_line("  %s %-*s %s", action->name, 22 - (int)strlen(action->name),
               action->has_name ? "NAME" : "", action->help);
  print_line("%s", "");
  print_line("The password comes from --password-file, else $PLENUM_PASSWORD, else the terminal");
  print_line("or standard input.");
}

static plenum_status check_usage(const struct action *action, const struct options *options) {
  size_t operands = action->has_name ? 2 : 1;
  /* The extra one is not repeated, since it is likely to be a password. */
  if (options->operands.count != operands)
    return failure(PLENUM_INVALID_ARGUMENT, "`%s` takes %s", action->verb,
                   action->has_name ? "one NAME, and never a password" : "no NAME");
  struct options named = *options;
  named.verb = action->verb;
  TRY(options_check(&named, action->options | TAKES(USERS) | EVERY_VERB));
  if (text_is_empty(options->users_file))
    return failure(PLENUM_INVALID_ARGUMENT, "`%s` needs --users FILE", action->verb);
  if (options->realm)
    TRY(users_check_realm(options->realm));
  return action->has_name ? users_check_name(options->operands.items[1]) : PLENUM_OK;
}

enum exit_status run_user(const struct options *options) {
  const char *name = options->operands.items[0];
  for (const struct action *action = actions; action < actions + COUNT_OF(actions); action++)
    if (text_equal(action->name, name))
      return check_usage(action, options) == PLENUM_OK ? report(action->run(options))
                                                       : report_wrong_usage("user");
  set_last_error("`user` can add, remove or list, but not \"%s\"", name);
  return report_wrong_usage("user");
}
