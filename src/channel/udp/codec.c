#include "channel/udp/codec.h"

#include <stdio.h>

/* Not re.h, whose tls_fingerprint is not ours. These include nothing, so their order matters. */
/* clang-format off */
#include <re_types.h>
#include <re_fmt.h>
#include <re_list.h>
#include <re_mbuf.h>
#include <re_md5.h>
#include <re_mem.h>
#include <re_sa.h>
#include <re_stun.h>
#include <re_ice.h>
/* clang-format on */

/* A candidate's local preference, which is the middle of its priority. Other agents use 0 for any.
 */
enum { RELAYED_PREFERENCE = 255, DIRECT_PREFERENCE = UINT16_MAX, PREFERENCE_SHIFT = 8 };

static struct sa to_libre(const union udp_address *address) {
  struct sa converted = {0};
  if (address && udp_address_is_set(address))
    sa_set_sa(&converted, &address->any);
  return converted;
}

static union udp_address from_libre(const struct sa *address) {
  union udp_address converted = {.v6 = {0}};
  memcpy(&converted, &address->u,
         sa_af(address) == AF_INET6 ? sizeof converted.v6 : sizeof converted.v4);
  return converted;
}

/* libre leaves out an attribute whose value is NULL. */
static const void *only_if(bool is_present, const void *value) {
  return is_present ? value : NULL;
}

int stun_message_send(const struct route *route, const struct stun_message *message,
                      plenum_bytes key) {
  struct sa mapped = to_libre(&message->mapped), peer = to_libre(&message->peer);
  struct mbuf bytes;
  mbuf_init(&bytes);
  /* clang-format off */
  int error = stun_msg_encode(
      &bytes, (uint16_t)message->verb, (uint8_t)message->kind, message->id, NULL,
      only_if(key.size, key.data), key.size, true, 0, 12,
      STUN_ATTR_REQ_TRANSPORT, only_if(message->verb == STUN_ALLOCATE, &(uint8_t){IPPROTO_UDP}),
      STUN_ATTR_REQ_ADDR_FAMILY, only_if(message->wants_ipv6, &(uint8_t){STUN_AF_IPv6}),
      STUN_ATTR_LIFETIME, only_if(message->releases, &(uint32_t){0}),
      STUN_ATTR_CHANNEL_NUMBER, only_if(peer.len, &(uint16_t){TURN_CHANNEL}),
      STUN_ATTR_XOR_PEER_ADDR, only_if(peer.len, &peer),
      STUN_ATTR_XOR_MAPPED_ADDR, only_if(mapped.len, &mapped),
      STUN_ATTR_USERNAME, message->username,
      STUN_ATTR_REALM, message->realm,
      STUN_ATTR_NONCE, message->nonce,
      STUN_ATTR_PRIORITY, only_if(message->priority, &message->priority),
      STUN_ATTR_CONTROLLING, only_if(message->tie_breaker, &message->tie_breaker),
      STUN_ATTR_USE_CAND, only_if(message->nominates, &message->nominates));
  /* clang-format on */
  if (!error)
    error = route_send(route, (plenum_bytes){bytes.buf, bytes.end});
  mbuf_reset(&bytes);
  return error;
}

static bool take_attribute(const struct stun_attr *attribute, void *argument) {
  struct stun_message *message = argument;
  switch (attribute->type) {
  case STUN_ATTR_USERNAME:
    message->username = attribute->v.username;
    break;
  case STUN_ATTR_REALM:
    message->realm = attribute->v.realm;
    break;
  case STUN_ATTR_NONCE:
    message->nonce = attribute->v.nonce;
    break;
  case STUN_ATTR_XOR_MAPPED_ADDR:
    message->mapped = from_libre(&attribute->v.xor_mapped_addr);
    break;
  case STUN_ATTR_XOR_RELAY_ADDR:
    message->relayed = from_libre(&attribute->v.xor_relay_addr);
    break;
  case STUN_ATTR_PRIORITY:
    message->priority = attribute->v.priority;
    break;
  case STUN_ATTR_USE_CAND:
    message->nominates = true;
    break;
  case STUN_ATTR_LIFETIME:
    message->lifetime = attribute->v.lifetime;
    break;
  case STUN_ATTR_ERR_CODE:
    message->error = attribute->v.err_code.code;
    message->reason = attribute->v.err_code.reason;
    break;
  default:
    break;
  }
  return attribute->type == STUN_ATTR_MSG_INTEGRITY; /* what follows is not signed */
}

/* With bytes left over, libre lets an attribute run past the message's length, and then takes the
 * size of what is signed from that length. */
static bool is_one_whole_message(plenum_bytes datagram) {
  return datagram.size >= STUN_HEADER_SIZE &&
         load_big_endian((const uint8_t *)datagram.data + 2, 2) == datagram.size - STUN_HEADER_SIZE;
}

static struct stun_msg *decode(plenum_bytes datagram) {
  struct stun_msg *decoded = NULL;
  struct mbuf *bytes = mbuf_alloc(datagram.size); /* the message keeps a reference */
  if (bytes && mbuf_write_mem(bytes, datagram.data, datagram.size) == 0) {
    bytes->pos = 0;
    stun_msg_decode(&decoded, bytes, NULL);
  }
  mem_deref(bytes);
  return decoded;
}

bool stun_message_read(plenum_bytes datagram, struct stun_message *message) {
  struct stun_msg *decoded = is_one_whole_message(datagram) ? decode(datagram) : NULL;
  if (!decoded || !stun_msg_mcookie(decoded) || stun_msg_chk_fingerprint(decoded) == EBADMSG) {
    mem_deref(decoded);
    return false;
  }
  *message = (struct stun_message){.verb = stun_msg_method(decoded),
                                   .kind = stun_msg_class(decoded),
                                   .reason = "",
                                   .decoded = decoded};
  memcpy(message->id, stun_msg_tid(decoded), sizeof message->id);
  stun_msg_attr_apply(decoded, take_attribute, message);
  return true;
}

bool stun_message_is_signed(const struct stun_message *message, plenum_bytes key) {
  return stun_msg_chk_mi(message->decoded, key.data, key.size) == 0;
}

void stun_message_free(struct stun_message *message) {
  message->decoded = mem_deref(message->decoded);
}

void long_term_key(const char *user, const char *realm, const char *password,
                   uint8_t key[LONG_TERM_KEY_SIZE]) {
  md5_printf(key, "%s:%s:%s", user, realm, password);
}

void candidate_add(struct udp_terms *terms, enum candidate_type type,
                   const union udp_address *address, const union udp_address *related) {
  static const enum ice_cand_type types[] = {[CANDIDATE_HOST] = ICE_CAND_TYPE_HOST,
                                             [CANDIDATE_REFLEXIVE] = ICE_CAND_TYPE_SRFLX,
                                             [CANDIDATE_RELAYED] = ICE_CAND_TYPE_RELAY};
  uint16_t preference = type == CANDIDATE_RELAYED ? RELAYED_PREFERENCE : DIRECT_PREFERENCE;
  struct ice_cand_attr candidate = {.foundation = {(char)('1' + type)},
                                    .compid = ICE_COMPID_RTP,
                                    .proto = IPPROTO_UDP,
                                    .prio =
                                        ice_cand_calc_prio(types[type], preference, ICE_COMPID_RTP),
                                    .addr = to_libre(address),
                                    .type = types[type],
                                    .rel_addr = to_libre(related)};
  re_snprintf(terms->candidates[terms->candidate_count++], UDP_CANDIDATE_CAPACITY, "%H",
              ice_cand_attr_encode, &candidate);
  snprintf(terms->host, sizeof terms->host, "%s", udp_address_host(address).text);
  terms->port = udp_address_port(address);
}

bool candidate_choose(const struct udp_terms *terms, int family, union udp_address *address) {
  uint32_t highest = 0;
  for (size_t i = 0; i < terms->candidate_count && i < UDP_CANDIDATES; i++) {
    struct ice_cand_attr candidate;
    if (ice_cand_attr_decode(&candidate, terms->candidates[i]) == 0 &&
        candidate.proto == IPPROTO_UDP && candidate.compid == ICE_COMPID_RTP &&
        sa_af(&candidate.addr) == family && sa_isset(&candidate.addr, SA_ALL) &&
        candidate.prio > highest) {
      highest = candidate.prio;
      *address = from_libre(&candidate.addr);
    }
  }
  return highest > 0;
}

uint32_t check_priority(bool is_relayed) {
  return ice_cand_calc_prio(ICE_CAND_TYPE_PRFLX,
                            is_relayed ? RELAYED_PREFERENCE : DIRECT_PREFERENCE, ICE_COMPID_RTP);
}

bool priority_is_relayed(uint32_t priority) {
  return (uint16_t)(priority >> PREFERENCE_SHIFT) == RELAYED_PREFERENCE;
}
