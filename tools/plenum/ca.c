/* `plenum ca`: makes certificates for a lab, and says how to use them. */
#include "base/file.h"
#include "identity/lab_ca.h"
#include "program.h"
#include "sip/designator_words.h"

static const char *const kinds[] = {
    [LAB_AUTHORITY] = "authority", [LAB_HOST] = "host", [LAB_USER] = "user"};
static const struct {
  const char *key, *word;
} outcomes[] = {[LAB_MADE] = {"made", "Made"},
                [LAB_RENEWED] = {"renewed", "Renewed"},
                [LAB_KEPT] = {"kept", "Kept"}};

static void print_setting(const char *key, const char *path) {
  const char *quote = !strpbrk(path, " \t") ? "" : strchr(path, '"') ? "'" : "\"";
  print_line("    %s = %s%s%s", key, quote, path, quote);
}

static void print_designator(struct words words) {
  char *text = words_write(&words);
  print_line("    %s", text);
  free(text);
}

static void print_advice(enum lab_kind kind, const char *name, const struct lab_files *files) {
  const char *outcome = outcomes[files->outcome].word;
  if (kind == LAB_AUTHORITY) {
    print_line("%s the authority. Nobody else needs its key, %s", outcome, files->key);
    print_line("  In a designator, to trust its hosts:");
    print_designator((struct words){.values = {[CA] = files->ca}});
    return;
  }
  print_line("%s the certificate of %s %s", outcome, kinds[kind], name);
  if (kind == LAB_USER) {
    print_line("  In a designator:");
    print_designator((struct words){
        .values = {[CA] = files->ca, [CERTIFICATE] = files->certificate, [KEY] = files->key}});
    return;
  }
  print_line("  In plenumd's configuration:");
  print_line("    [server]");
  print_setting("certificate_file", files->certificate);
  print_setting("key_file", files->key);
  print_line("    [identity]");
  print_setting("ca_file", files->ca);
}

static plenum_status issue(const char *folder, enum lab_kind kind, const char *name, bool as_json) {
  struct lab_files files;
  TRY(lab_ca_issue(folder, kind, name,
                   kind == LAB_AUTHORITY ? LAB_AUTHORITY_VALIDITY : LAB_USUAL_VALIDITY, &files));
  if (as_json)
    print_json(json_pack("{s:s, s:s*, s:s, s:o, s:o, s:o}", "kind", kinds[kind], "name", name,
                         "outcome", outcomes[files.outcome].key, "certificate",
                         command_json_string(files.certificate), "key",
                         command_json_string(files.key), "ca", command_json_string(files.ca)));
  else
    print_advice(kind, name, &files);
  lab_files_free(&files);
  return PLENUM_OK;
}

static plenum_status issue_all(const char *folder, const struct options *options) {
  TRY(issue(folder, LAB_AUTHORITY, NULL, options->json));
  ARRAY_EACH (host, &options->hosts)
    TRY(issue(folder, LAB_HOST, *host, options->json));
  ARRAY_EACH (user, &options->users)
    TRY(issue(folder, LAB_USER, *user, options->json));
  return PLENUM_OK;
}

static plenum_status check_names(enum lab_kind kind, const char *const *names, size_t count) {
  for (size_t i = 0; i < count; i++) {
    char *canonical = NULL;
    TRY(lab_ca_name(kind, names[i], &canonical));
    free(canonical);
  }
  return PLENUM_OK;
}

enum exit_status run_ca(const struct options *options) {
  if (check_names(LAB_HOST, options->hosts.items, options->hosts.count) != PLENUM_OK ||
      check_names(LAB_USER, options->users.items, options->users.count) != PLENUM_OK)
    return report_wrong_usage("ca");
  /* The settings are for programs that run in other folders. */
  const char *folder = options->operands.items[0];
  char *absolute = file_make_folder(folder) == 0 ? realpath(folder, NULL) : NULL;
  plenum_status status = issue_all(absolute ? absolute : folder, options);
  free(absolute);
  return report(status);
}
