/* A small certificate authority for a lab, kept in one folder.
 *
 *     struct lab_files files;
 *     TRY(lab_ca_issue(folder, LAB_HOST, "127.0.0.1", LAB_USUAL_VALIDITY, &files));
 *     ... files.ca, files.certificate, files.key ...
 *     lab_files_free(&files); */
#ifndef PLENUM_IDENTITY_LAB_CA_H
#define PLENUM_IDENTITY_LAB_CA_H

#include <plenum/status.h>

enum lab_kind { LAB_AUTHORITY, LAB_HOST, LAB_USER };

/* In days from now, so that {-2, -1} has expired and {1, 2} is not yet valid. */
struct lab_validity {
  int from, until;
};

/* They start yesterday, for clocks that are behind. */
#define LAB_USUAL_VALIDITY ((struct lab_validity){-1, 730})
#define LAB_AUTHORITY_VALIDITY ((struct lab_validity){-1, 3650})

enum lab_outcome { LAB_MADE, LAB_RENEWED /* for the key that was there */, LAB_KEPT };

/* Paths of PEM files. */
struct lab_files {
  char *ca, *certificate, *key;
  enum lab_outcome outcome;
};

/* Sees that the folder has a key and a certificate for a host's DNS name or IP address, for a user,
 * or for the authority itself, whose `name` is NULL. The folder and the authority are made if they
 * are absent. No file is ever overwritten: one that is there is kept if it is sound, and is an
 * error if not.
 *
 * Errors: INVALID_ARGUMENT, naming the file or the name; RTI_INTERNAL_ERROR. */
plenum_status lab_ca_issue(const char *folder, enum lab_kind kind, const char *name,
                           struct lab_validity validity, struct lab_files *files);
void lab_files_free(struct lab_files *files);

/* Gives the name as a certificate would have it, for the caller to free.
 *
 * Errors: INVALID_ARGUMENT. */
plenum_status lab_ca_name(enum lab_kind kind, const char *name, char **canonical);

#endif
