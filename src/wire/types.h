/* The one table of message types. */
#ifndef PLENUM_WIRE_TYPES_H
#define PLENUM_WIRE_TYPES_H

#include <stdbool.h>

enum { PROTOCOL_VERSION = 1 };

/* Number and name. The numbers never change. */
/* clang-format off */
#define MESSAGE_TYPES(X) \
  /* The channel's own */ \
  X(1, HELLO) X(2, WELCOME) X(3, ACK) X(4, GOODBYE) \
  /* Announcements: from a federate, and on to those who hear them */ \
  X(8, REGISTER) X(9, UPDATE) X(10, INTERACTION) X(11, DELETE) \
  /* From a federate, with no reply */ \
  X(12, WANT_HANDLES) X(13, ADVANCE) X(14, COMMIT_REGIONS) X(15, SOLICIT) \
  /* In both directions, with no reply */ \
  X(16, SNAPSHOT) \
  /* Requests, each of which gets a REPLY */ \
  X(24, CREATE) X(25, DESTROY) X(26, LIST) X(27, DESCRIBE) X(28, JOIN) X(29, RESIGN) \
  X(30, SET_DIRECTIVE) X(31, FIND_FEDERATE) X(32, REGISTER_SYNC) X(33, ACHIEVE_SYNC) \
  X(34, DECLARE_CLASS) X(35, DECLARE_INTERACTION) X(36, RESERVE_NAMES) X(37, RELEASE_NAMES) \
  X(38, FORGET) X(39, REQUEST_UPDATE) \
  X(40, FLOOR_REQUEST) X(41, FLOOR_CANCEL) X(42, FLOOR_OFFER) X(43, FLOOR_WITHDRAW) \
  X(44, FLOOR_CONFIRM) X(45, FLOOR_HAND_OVER) X(46, FLOOR_RELEASE) X(47, FLOOR_DENY) \
  X(48, FLOOR_QUERY) X(49, PING) X(50, SET_SWITCH) \
  X(51, ENABLE_REGULATION) X(52, DISABLE_REGULATION) X(53, ENABLE_CONSTRAINT) \
  X(54, DISABLE_CONSTRAINT) X(55, MODIFY_LOOKAHEAD) X(56, QUERY_TIME) X(57, RETRACT) \
  X(58, DELETE_REGION) X(59, ASSOCIATE) X(60, CHANGE_TRANSPORT) X(61, QUERY_TRANSPORT) \
  X(62, REQUEST_SAVE) X(63, SAVE_PROGRESS) X(64, QUERY_SAVE) \
  X(65, REQUEST_RESTORE) X(66, RESTORE_PROGRESS) X(67, QUERY_RESTORE) \
  /* From the focus, to be acted on as they arrive */ \
  X(96, REPLY) X(97, JOINED) X(98, MODEL) X(99, LEASE) X(100, SWITCHES) X(101, SNAPSHOT_WANTED) \
  /* From the focus, to become callbacks in their turn */ \
  X(112, FEDERATIONS) X(113, SYNC_REGISTERED) X(114, SYNC_REFUSED) X(115, SYNC_ANNOUNCED) \
  X(116, SYNCHRONIZED) X(117, NAMES_RESERVED) X(118, NAMES_REFUSED) X(119, PROVIDE_UPDATE) \
  X(120, FLOOR_GRANTED) X(121, FLOOR_REFUSED) X(122, FLOOR_CANCELLED) X(123, FLOOR_WANTED) \
  X(124, FLOOR_OFFER_TAKEN) X(125, FLOOR_ON_OFFER) X(126, FLOOR_HOLDER) \
  X(127, SAVE_INITIATED) X(128, SAVE_ENDED) X(129, SAVE_STATUS) X(130, RESTORE_ANSWER) \
  X(131, RESTORE_BEGUN) X(132, RESTORE_INITIATED) X(133, RESTORE_ENDED) X(134, RESTORE_STATUS) \
  X(135, CLASS_ADVICE) X(136, INTERACTION_ADVICE) X(137, SCOPE_ADVICE) X(138, UPDATE_ADVICE) \
  X(139, TRANSPORT_CHANGED) X(140, TRANSPORT_REPORT) \
  X(141, REGULATION_ENABLED) X(142, CONSTRAINT_ENABLED) X(143, TIME_GRANTED) X(144, RETRACTED)
/* clang-format on */

enum message_type {
#define MESSAGE_ENUMERATOR(number, name) MESSAGE_##name = number,
  MESSAGE_TYPES(MESSAGE_ENUMERATOR)
#undef MESSAGE_ENUMERATOR
  /* From here on, a type that the receiver does not know is skipped. */
  MESSAGE_FIRST_OPTIONAL = 224,
  MESSAGE_TYPE_LIMIT = 256
};

/* Values of `code`. */
enum { SYNC_ACHIEVED_UNSUCCESSFULLY = 1 };
enum { NAMES_AS_A_SET = 1 };
enum { DELETE_WITH_ECHO = 1 };
enum { REQUEST_ONLY_IF_AVAILABLE = 1 };
enum { OFFER_IS_REMINDER = 1 };
enum { HELD_BY_RTI = 1 };
enum { FIRST_MODULE_IS_MIM = 1 };
enum { SENT_WITH_REGIONS = 1 };
enum { UNASSOCIATE = 1 };
enum { SWITCHED_ON = 1 }; /* of SET_SWITCH, and of advice */
enum { LAST_PART = 1 };
enum { PROGRESS_BEGUN = 1, PROGRESS_COMPLETE, PROGRESS_FAILED, PROGRESS_ABORT };

/* Whether it is one of the three that can have a timestamp. */
static inline bool is_announcement(enum message_type type) {
  return type == MESSAGE_UPDATE || type == MESSAGE_INTERACTION || type == MESSAGE_DELETE;
}

const char *message_name(enum message_type type);

#endif
