#include "sip/proof.h"

#include <inttypes.h>
#include <openssl/crypto.h>
#include <openssl/hmac.h>

#include "base/text.h"

#define PROOF_HEADER "Plenum-Proof"

/* For the caller to free. */
static char *proof_of(const sip_t *request, const char *secret) {
  struct buffer covered = {0}, proof = {0};
  uint8_t seal[EVP_MAX_MD_SIZE];
  unsigned size;
  buffer_print(&covered, "%" PRIu32 " %s\r\n", request->sip_cseq->cs_seq,
               request->sip_request->rq_method_name);
  if (request->sip_payload)
    buffer_append(&covered, request->sip_payload->pl_data, request->sip_payload->pl_len);
  if (!HMAC(EVP_sha256(), secret, (int)strlen(secret), covered.data, covered.size, seal, &size))
    abort(); /* carrying on would take forged proofs */
  text_put_hex(&proof, (plenum_bytes){seal, size});
  buffer_free(&covered);
  return buffer_take_text(&proof);
}

void proof_add(msg_t *request, const char *secret) {
  if (text_is_empty(secret))
    return;
  char *proof = proof_of(sip_object(request), secret);
  char *header = format_text(PROOF_HEADER ": %s", proof);
  sip_add_tl(request, sip_object(request), SIPTAG_UNKNOWN_STR(header), TAG_END());
  free(header);
  free(proof);
}

bool proof_is_right(const sip_t *request, const char *secret) {
  const sip_unknown_t *header = request->sip_unknown;
  while (header && !su_casematch(header->un_name, PROOF_HEADER))
    header = header->un_next;
  if (!header || text_is_empty(secret))
    return false;
  char *right = proof_of(request, secret);
  const char *shown = header->un_value ?: "";
  bool is_right = strlen(shown) == strlen(right) && CRYPTO_memcmp(shown, right, strlen(right)) == 0;
  free(right);
  return is_right;
}
