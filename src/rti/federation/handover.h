/* Handovers: sets of floors that move as one, to someone who has agreed to take them.
 *
 * The floors stay the giver's, and nobody else hears of the offer, until the one step in which they
 * all move. The focus carries the offer's values until then, as it does a timed message's. */
#ifndef PLENUM_RTI_FEDERATION_HANDOVER_H
#define PLENUM_RTI_FEDERATION_HANDOVER_H

#include "rti/federation/services.h"
#include "rti/lots.h"

/* One object's share. Its bytes are in the handover's `frames`, unless it has been amended. */
struct lot {
  struct handover *handover;
  plenum_object object;
  plenum_bytes attributes, values; /* as in a message. A request has neither */
  struct buffer amended;
  struct lot *next; /* of the same object, in another handover */
};

/* What a party that knows only the standard has asked for of one object. */
struct claim {
  plenum_object_class known_as;
  struct id_set attributes;
};

struct party {
  struct handover *handover;
  struct member *member;
  bool is_standard; /* it is told, and answers, as in a negotiated divestiture */
  struct id_map claims;
  size_t lots_claimed; /* so many from the start were last seen to be wholly claimed */
  /* Its place in its own timed queue, until it gets there. Then `is_due` is set. */
  struct timed_delivery *turn;
  bool is_due;
};

/* Saves have these numbers. */
enum handover_stage { REQUESTED, OFFERED, ACCEPTED, MOVED };

struct handover {
  struct federation *federation;
  plenum_handover number;
  enum handover_stage stage;
  plenum_federate giver_handle, receiver_handle; /* the second is 0 until someone is chosen */
  /* A party goes once it has been told the outcome, and the handover with the last. */
  struct party *giver;
  ARRAY(struct party *) receivers;

  ARRAY(struct lot) lots;
  struct buffer frames, tag;
  size_t amended_bytes, bytes;  /* the second as the federation has counted them */
  bool is_entered;              /* its lots are in the index */
  bool has_claims;              /* or has had */
  uint64_t time;                /* as a field; 0 if it has none */
  uint64_t rank, serial;        /* which place it among equal timestamps */
  uint64_t deadline;            /* by the focus's clock; 0 for none */
  struct link link, doubt_link; /* in the focus's chain, and the federation's of those in doubt */
};

/* How a handover ended for someone. */
struct ending {
  plenum_outcome outcome;
  const char *explanation;
  plenum_bytes tag, missing; /* the attributes that the receiver does not publish */
};

/* handover.c: its course */
struct handover *new_handover(struct federation *federation, plenum_handover number,
                              plenum_federate giver);
struct party *add_party(struct handover *handover, struct member *member);
void drop_party(struct handover *handover, struct party *party);
void free_handover(struct handover *handover);
/* With 0 it has none. */
void set_deadline(struct handover *handover, uint32_t milliseconds);
uint32_t milliseconds_left(const struct handover *handover);
/* NULL unless the member is one of those to whom it is offered. */
struct party *receiving_party(const struct handover *handover, const struct member *member);

/* After any of these five, which may free the handover, the caller goes on to grant_what_is_due.
 * Those that return something say whether it is still there. */
void fail_handover(struct handover *handover, const struct ending *ending);
void fail_handover_by(struct handover *handover, plenum_outcome outcome,
                      const struct member *member, const char *deed);
bool lose_receiver(struct party *receiver, const struct ending *ending);
/* Ends one that can no longer be carried out. */
bool verify_handover(struct handover *handover);
void accept_handover(struct party *receiver);

/* The party's time has come. */
void take_turn(struct party *party);
/* For a member that has just become constrained, in those whose time it has not passed. */
void reserve_turns(const struct member *member);
void leave_handovers(struct member *member);
void expire_handovers(struct focus *focus);

/* Whatever may have undone a handover only casts doubt on it. That is looked into once the request
 * in hand is done. */
void doubt_handovers_of_object(struct federation *federation, plenum_object object);
/* For floors that are in no offer. A doubt costs a look at the whole batch, so offers are spared.
 */
void doubt_requests_for(struct federation *federation, plenum_object object,
                        const struct id_set *attributes);
void doubt_handovers_of_member(const struct member *member);
void review_handovers(struct federation *federation);

/* Time cannot pass it yet. */
static inline bool awaits_answer(const struct handover *handover) {
  return handover->stage < ACCEPTED;
}

/* handover_services.c */
request_handler on_hand_over, on_request_handover, on_answer_handover;

/* handover_lots.c: what is handed over */
/* Replaces the lots with those of a message, which are only checked for their form. */
plenum_status take_lots(struct handover *handover, plenum_bytes frames);
/* For so many more bytes, in a handover that has `bytes` already. */
plenum_status check_handover_room(const struct federation *federation, size_t bytes, size_t more);
void count_handover_bytes(struct handover *handover);
/* It empties the tag too. */
void free_lots(struct handover *handover);
/* Enters them in the federation's index, which holds the floors for this handover alone. */
void enter_lots(struct handover *handover);
void withdraw_lots(struct handover *handover);
/* The lot in which a floor is on offer, or NULL. */
struct lot *lot_with(const struct federation *federation, plenum_object object,
                     plenum_attribute attribute);
/* Leaves them in focus->lot_attributes. */
const struct id_set *attributes_of(const struct lot *lot);
/* Whether the giver has it all to give. */
plenum_status check_lots_are_held(const struct handover *handover);
/* Whether a member could take it all. `missing` gets what it would have to publish. */
plenum_status check_can_take(const struct handover *handover, const struct member *member,
                             struct id_set *missing);
void audit_if_unable(const struct handover *handover, const struct member *member);
/* The class as which a member would hold a lot. */
const struct fom_class *class_for_lot(const struct lot *lot, const struct member *member);
void move_lots(struct handover *handover, const struct party *receiver);

/* handover_amend.c */
request_handler on_amend;

/* handover_news.c: what the parties are told */
void tell_offer(const struct party *receiver);
void tell_request(const struct handover *handover);
void tell_giver(const struct handover *handover, const struct ending *ending);
void tell_receiver(const struct party *receiver, const struct ending *ending);

/* handover_claims.c: receivers that know only the standard */
/* Returns whether a request for a floor is a claim on a handover, and so is not the floor's
 * business.
 * `*is_new` says whether it was not made before. */
bool claim_floor(struct member *member, const struct object *object,
                 const struct fom_class *known_as, plenum_attribute attribute, bool *is_new);
/* It collects notices, and takes out of `attributes` those that it is too late to cancel. */
void withdraw_claims(struct member *member, struct object *object, struct id_set *attributes);
/* Accepts each handover of the object that the member has now asked for all of. */
void accept_if_claimed(struct member *member, plenum_object object);
bool has_claimed_all(struct party *receiver);
struct claim *claim_on(struct party *receiver, plenum_object object);
void free_claims(struct party *receiver);

/* handover_save.c */
void write_handover_records(const struct federation *federation, struct queue *out);
bool read_handover_record(struct federation *federation, struct member *member,
                          const struct message *record);
bool read_party_record(struct federation *federation, struct member *member,
                       const struct message *record);
/* Once all records are read. */
bool are_handovers_sound(struct federation *federation);

#endif
