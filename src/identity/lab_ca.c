#include "identity/lab_ca.h"

#include <errno.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "channel/tls.h"
#include "identity/lab_certificate.h"
#include "identity/shared_file.h"

/* A key and its certificate, on their way from the folder or to it. */
struct entry {
  enum lab_kind kind;
  const char *name;
  struct lab_validity validity;
  struct lab_files files;
  struct lab_pair pair;
};

static char *path_of(const char *folder, enum lab_kind kind, const char *name, const char *ending) {
  static const char *const stems[] = {
      [LAB_AUTHORITY] = "ca", [LAB_HOST] = "host-", [LAB_USER] = "user-"};
  struct buffer path = {0};
  buffer_print(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", stems[kind]);
  text_put_percent_encoded(&path, name ? name : "");
  buffer_print(&path, ".%s", ending);
  return buffer_take_text(&path);
}

static struct entry entry_of(const char *folder, enum lab_kind kind, const char *name,
                             struct lab_validity validity) {
  return (struct entry){.kind = kind,
                        .name = name,
                        .validity = validity,
                        .files = {.ca = path_of(folder, LAB_AUTHORITY, NULL, "pem"),
                                  .certificate = path_of(folder, kind, name, "pem"),
                                  .key = path_of(folder, kind, name, "key")}};
}

void lab_files_free(struct lab_files *files) {
  free(files->ca);
  free(files->certificate);
  free(files->key);
  *files = (struct lab_files){0};
}

static void entry_free(struct entry *entry) {
  lab_files_free(&entry->files);
  X509_free(entry->pair.certificate);
  EVP_PKEY_free(entry->pair.key);
}

/* Reads a key or a certificate, whichever is asked for, if the file is there. */
static plenum_status load(const char *path, EVP_PKEY **key, X509 **certificate) {
  struct stat status;
  if (lstat(path, &status) != 0 && errno == ENOENT)
    return PLENUM_OK;
  FILE *file = fopen(path, "re");
  if (!file)
    return failure(PLENUM_INVALID_ARGUMENT, "%s: %s", path, strerror(errno));
  /* Given a passphrase, OpenSSL does not prompt for one. */
  bool loaded = key ? PEM_read_PrivateKey(file, key, NULL, "") != NULL
                    : PEM_read_X509(file, certificate, NULL, "") != NULL;
  fclose(file);
  ERR_clear_error();
  if (!loaded)
    return failure(PLENUM_INVALID_ARGUMENT, "%s is not %s", path,
                   key ? "an unencrypted PEM key" : "a PEM certificate");
  return PLENUM_OK;
}

static plenum_status store(int lock, const char *path, EVP_PKEY *key, X509 *certificate) {
  BIO *pem = BIO_new(BIO_s_secmem());
  plenum_status status = PLENUM_OK;
  if (pem && (key ? PEM_write_bio_PrivateKey(pem, key, NULL, NULL, 0, NULL, NULL)
                  : PEM_write_bio_X509(pem, certificate))) {
    char *text = NULL;
    long size = BIO_get_mem_data(pem, &text);
    status = shared_file_write(lock, path, (plenum_bytes){text, (size_t)size}, key ? 0600 : 0644);
  } else {
    status = failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make %s: %s", path, tls_complaint());
  }
  BIO_free(pem);
  return status;
}

/* Why a certificate that is there cannot be kept, or NULL. */
static const char *fault_of(const struct lab_pair *pair, const struct lab_pair *issuer) {
  if (X509_check_private_key(pair->certificate, pair->key) != 1)
    return "does not match its key";
  if (issuer && X509_verify(pair->certificate, issuer->key) != 1)
    return "comes from another authority";
  return X509_cmp_current_time(X509_get0_notAfter(pair->certificate)) > 0 ? NULL : "has expired";
}

static plenum_status keep(struct entry *entry, const struct lab_pair *issuer) {
  entry->files.outcome = LAB_KEPT;
  if (!entry->pair.key)
    return failure(PLENUM_INVALID_ARGUMENT,
                   "%s is there without %s; put the key back, or remove the certificate to start "
                   "afresh",
                   entry->files.certificate, entry->files.key);
  const char *fault = fault_of(&entry->pair, issuer);
  ERR_clear_error();
  if (fault)
    return failure(PLENUM_INVALID_ARGUMENT, "%s %s; remove it to get a new one for the key in %s",
                   entry->files.certificate, fault, entry->files.key);
  return PLENUM_OK;
}

/* The key is stored first, so that a run that is cut short is finished by the next. */
static plenum_status provide(int lock, struct entry *entry, const struct lab_pair *issuer) {
  struct lab_pair *pair = &entry->pair;
  TRY(load(entry->files.key, &pair->key, NULL));
  TRY(load(entry->files.certificate, NULL, &pair->certificate));
  if (pair->certificate)
    return keep(entry, issuer);
  entry->files.outcome = pair->key ? LAB_RENEWED : LAB_MADE;
  if (!pair->key)
    pair->key = EVP_EC_gen("P-256");
  if (pair->key)
    pair->certificate =
        lab_certificate(entry->kind, entry->name, entry->validity, pair->key, issuer);
  if (!pair->certificate)
    return failure(PLENUM_RTI_INTERNAL_ERROR, "cannot make %s: %s", entry->files.certificate,
                   tls_complaint());
  if (entry->files.outcome == LAB_MADE)
    TRY(store(lock, entry->files.key, pair->key, NULL));
  return store(lock, entry->files.certificate, NULL, pair->certificate);
}

static plenum_status provide_in(const char *folder, struct entry *entry) {
  int lock = -1, error = file_make_folder(folder);
  if (error)
    return failure(PLENUM_INVALID_ARGUMENT, "cannot make the folder %s: %s", folder,
                   strerror(error));
  TRY(shared_folder_lock(folder, &lock));
  struct entry authority = entry_of(folder, LAB_AUTHORITY, NULL, LAB_AUTHORITY_VALIDITY);
  bool is_authority = entry->kind == LAB_AUTHORITY;
  plenum_status status = is_authority ? PLENUM_OK : provide(lock, &authority, NULL);
  if (status == PLENUM_OK)
    status = provide(lock, entry, is_authority ? NULL : &authority.pair);
  entry_free(&authority);
  close(lock);
  return status;
}

plenum_status lab_ca_issue(const char *folder, enum lab_kind kind, const char *name,
                           struct lab_validity validity, struct lab_files *files) {
  *files = (struct lab_files){0};
  if (!*folder)
    return failure(PLENUM_INVALID_ARGUMENT, "the folder's name is empty");
  char *canonical = NULL;
  TRY(lab_ca_name(kind, name, &canonical));
  struct entry entry = entry_of(folder, kind, canonical, validity);
  plenum_status status = provide_in(folder, &entry);
  if (status == PLENUM_OK) {
    *files = entry.files;
    entry.files = (struct lab_files){0};
  }
  entry_free(&entry);
  free(canonical);
  return status;
}
