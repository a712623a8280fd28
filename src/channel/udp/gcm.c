#include "channel/udp/gcm.h"

#include <openssl/evp.h>
#include <srtp2/cipher.h>
#include <stdbool.h>

#include "base/memory.h"

enum { TAG_SIZE = 16, SHORT_TAG_SIZE = 8 };

struct gcm {
  srtp_cipher_t cipher;
  EVP_CIPHER_CTX *context;
  int tag_size;
};

static const srtp_cipher_type_t gcm_type;

static srtp_err_status_t status_of(bool has_worked) {
  return has_worked ? srtp_err_status_ok : srtp_err_status_cipher_fail;
}

static srtp_err_status_t make(srtp_cipher_t **cipher, int key_size, int tag_size) {
  if (key_size != SRTP_AES_GCM_128_KEY_LEN_WSALT ||
      (tag_size != TAG_SIZE && tag_size != SHORT_TAG_SIZE))
    return srtp_err_status_bad_param;
  EVP_CIPHER_CTX *context = EVP_CIPHER_CTX_new();
  if (!context)
    return srtp_err_status_alloc_fail;
  struct gcm *gcm = NEW(struct gcm);
  *gcm = (struct gcm){{&gcm_type, gcm, key_size, SRTP_AES_GCM_128}, context, tag_size};
  *cipher = &gcm->cipher;
  return srtp_err_status_ok;
}

static srtp_err_status_t destroy(srtp_cipher_t *cipher) {
  struct gcm *gcm = cipher->state;
  EVP_CIPHER_CTX_free(gcm->context);
  free(gcm);
  return srtp_err_status_ok;
}

static srtp_err_status_t set_key(void *state, const uint8_t *key) {
  const struct gcm *gcm = state;
  return status_of(EVP_CipherInit_ex(gcm->context, EVP_aes_128_gcm(), NULL, key, NULL, true));
}

static srtp_err_status_t set_nonce(void *state, uint8_t *nonce, srtp_cipher_direction_t direction) {
  const struct gcm *gcm = state;
  return status_of(EVP_CipherInit_ex(gcm->context, NULL, NULL, NULL, nonce,
                                     direction == srtp_direction_encrypt));
}

/* With no `output`, the bytes are only authenticated. */
static bool feed(const struct gcm *gcm, uint8_t *output, const uint8_t *input, unsigned size) {
  return !size || EVP_CipherUpdate(gcm->context, output, &(int){0}, input, (int)size);
}

static bool finish(const struct gcm *gcm) {
  uint8_t nothing[TAG_SIZE];
  return EVP_CipherFinal_ex(gcm->context, nothing, &(int){0});
}

static srtp_err_status_t authenticate(void *state, const uint8_t *bytes, uint32_t size) {
  return status_of(feed(state, NULL, bytes, size));
}

static srtp_err_status_t seal(void *state, uint8_t *bytes, unsigned *size) {
  return status_of(feed(state, bytes, bytes, *size));
}

static srtp_err_status_t get_tag(void *state, uint8_t *tag, uint32_t *size) {
  const struct gcm *gcm = state;
  *size = (uint32_t)gcm->tag_size;
  return status_of(finish(gcm) &&
                   EVP_CIPHER_CTX_ctrl(gcm->context, EVP_CTRL_GCM_GET_TAG, gcm->tag_size, tag) > 0);
}

/* The tag is at the end of the bytes. */
static srtp_err_status_t unseal(void *state, uint8_t *bytes, unsigned *size) {
  const struct gcm *gcm = state;
  if (*size < (unsigned)gcm->tag_size)
    return srtp_err_status_bad_param;
  *size -= (unsigned)gcm->tag_size;
  bool is_genuine =
      EVP_CIPHER_CTX_ctrl(gcm->context, EVP_CTRL_GCM_SET_TAG, gcm->tag_size, bytes + *size) > 0 &&
      feed(gcm, bytes, bytes, *size) && finish(gcm);
  return is_genuine ? srtp_err_status_ok : srtp_err_status_auth_fail;
}

/* A cipher must bring a test of its own: here key, nonce and one block of text are all zeros. */
static uint8_t zeros[SRTP_AES_GCM_128_KEY_LEN_WSALT];
static const uint8_t sealed_zeros[] = {
    0x03, 0x88, 0xda, 0xce, 0x60, 0xb6, 0xa3, 0x92, 0xf3, 0x28, 0xc2, 0xb9, 0x71, 0xb2, 0xfe, 0x78,
    0xab, 0x6e, 0x47, 0xd4, 0x2c, 0xec, 0x13, 0xbd, 0xf5, 0x3a, 0x67, 0xb2, 0x12, 0x57, 0xbd, 0xdf};
static const srtp_cipher_test_case_t zeros_test = {.key_length_octets = sizeof zeros,
                                                   .key = zeros,
                                                   .idx = zeros,
                                                   .plaintext_length_octets =
                                                       sizeof sealed_zeros - TAG_SIZE,
                                                   .plaintext = zeros,
                                                   .ciphertext_length_octets = sizeof sealed_zeros,
                                                   .ciphertext = sealed_zeros,
                                                   .aad = zeros,
                                                   .tag_length_octets = TAG_SIZE};

static const srtp_cipher_type_t gcm_type = {.alloc = make,
                                            .dealloc = destroy,
                                            .init = set_key,
                                            .set_aad = authenticate,
                                            .encrypt = seal,
                                            .decrypt = unseal,
                                            .set_iv = set_nonce,
                                            .get_tag = get_tag,
                                            .description = "AES-128 GCM using OpenSSL",
                                            .test_data = &zeros_test,
                                            .id = SRTP_AES_GCM_128};

void gcm_use_openssl(void) {
  srtp_replace_cipher_type(&gcm_type, SRTP_AES_GCM_128);
}
