/* What a call returns, and how to find out why it failed. */
#ifndef PLENUM_STATUS_H
#define PLENUM_STATUS_H

#include <plenum/types.h>

PLENUM_BEGIN_DECLARATIONS

/* One row for each HLA exception: its number, its name here after `PLENUM_`, and its name in the
 * standard. The numbers travel on the wire and never change. */
/* clang-format off */
#define PLENUM_EXCEPTIONS(X) \
  /* Connecting */ \
  X(100, ALREADY_CONNECTED, AlreadyConnected) \
  X(101, NOT_CONNECTED, NotConnected) \
  X(102, CONNECTION_FAILED, ConnectionFailed) \
  X(103, INVALID_LOCAL_SETTINGS_DESIGNATOR, InvalidLocalSettingsDesignator) \
  X(104, UNSUPPORTED_CALLBACK_MODEL, UnsupportedCallbackModel) \
  X(105, CALL_NOT_ALLOWED_FROM_WITHIN_CALLBACK, CallNotAllowedFromWithinCallback) \
  X(106, RTI_INTERNAL_ERROR, RTIinternalError) \
  X(107, UNAUTHORIZED, Unauthorized) \
  X(108, INVALID_CREDENTIALS, InvalidCredentials) \
  /* Federations */ \
  X(200, FEDERATION_EXECUTION_ALREADY_EXISTS, FederationExecutionAlreadyExists) \
  X(201, FEDERATION_EXECUTION_DOES_NOT_EXIST, FederationExecutionDoesNotExist) \
  X(202, FEDERATES_CURRENTLY_JOINED, FederatesCurrentlyJoined) \
  X(203, FEDERATE_ALREADY_EXECUTION_MEMBER, FederateAlreadyExecutionMember) \
  X(204, FEDERATE_IS_EXECUTION_MEMBER, FederateIsExecutionMember) \
  X(205, FEDERATE_NOT_EXECUTION_MEMBER, FederateNotExecutionMember) \
  X(206, FEDERATE_NAME_ALREADY_IN_USE, FederateNameAlreadyInUse) \
  X(207, FEDERATE_OWNS_ATTRIBUTES, FederateOwnsAttributes) \
  X(208, INVALID_RESIGN_ACTION, InvalidResignAction) \
  X(209, SYNCHRONIZATION_POINT_LABEL_NOT_ANNOUNCED, SynchronizationPointLabelNotAnnounced) \
  X(210, COULD_NOT_OPEN_FDD, CouldNotOpenFDD) \
  X(211, ERROR_READING_FDD, ErrorReadingFDD) \
  X(212, INCONSISTENT_FDD, InconsistentFDD) \
  X(213, COULD_NOT_OPEN_MIM, CouldNotOpenMIM) \
  X(214, ERROR_READING_MIM, ErrorReadingMIM) \
  X(215, DESIGNATOR_IS_HLA_STANDARD_MIM, DesignatorIsHLAstandardMIM) \
  X(216, COULD_NOT_CREATE_LOGICAL_TIME_FACTORY, CouldNotCreateLogicalTimeFactory) \
  /* Saving and restoring */ \
  X(300, SAVE_IN_PROGRESS, SaveInProgress) \
  X(301, SAVE_NOT_IN_PROGRESS, SaveNotInProgress) \
  X(302, SAVE_NOT_INITIATED, SaveNotInitiated) \
  X(303, FEDERATE_HAS_NOT_BEGUN_SAVE, FederateHasNotBegunSave) \
  X(304, RESTORE_IN_PROGRESS, RestoreInProgress) \
  X(305, RESTORE_NOT_IN_PROGRESS, RestoreNotInProgress) \
  X(306, RESTORE_NOT_REQUESTED, RestoreNotRequested) \
  /* Declarations */ \
  X(400, OBJECT_CLASS_NOT_DEFINED, ObjectClassNotDefined) \
  X(401, OBJECT_CLASS_NOT_PUBLISHED, ObjectClassNotPublished) \
  X(402, ATTRIBUTE_NOT_DEFINED, AttributeNotDefined) \
  X(403, ATTRIBUTE_NOT_PUBLISHED, AttributeNotPublished) \
  X(404, INTERACTION_CLASS_NOT_DEFINED, InteractionClassNotDefined) \
  X(405, INTERACTION_CLASS_NOT_PUBLISHED, InteractionClassNotPublished) \
  X(406, INTERACTION_PARAMETER_NOT_DEFINED, InteractionParameterNotDefined) \
  X(407, INVALID_UPDATE_RATE_DESIGNATOR, InvalidUpdateRateDesignator) \
  X(408, FEDERATE_SERVICE_INVOCATIONS_ARE_BEING_REPORTED_VIA_MOM, FederateServiceInvocationsAreBeingReportedViaMOM) \
  /* Objects and interactions */ \
  X(500, ILLEGAL_NAME, IllegalName) \
  X(501, NAME_SET_WAS_EMPTY, NameSetWasEmpty) \
  X(502, OBJECT_INSTANCE_NAME_IN_USE, ObjectInstanceNameInUse) \
  X(503, OBJECT_INSTANCE_NAME_NOT_RESERVED, ObjectInstanceNameNotReserved) \
  X(504, OBJECT_INSTANCE_NOT_KNOWN, ObjectInstanceNotKnown) \
  X(505, DELETE_PRIVILEGE_NOT_HELD, DeletePrivilegeNotHeld) \
  X(506, ATTRIBUTE_ALREADY_BEING_CHANGED, AttributeAlreadyBeingChanged) \
  X(507, INTERACTION_CLASS_ALREADY_BEING_CHANGED, InteractionClassAlreadyBeingChanged) \
  /* Ownership */ \
  X(600, ATTRIBUTE_NOT_OWNED, AttributeNotOwned) \
  X(601, ATTRIBUTE_ALREADY_OWNED, AttributeAlreadyOwned) \
  X(602, ATTRIBUTE_ALREADY_BEING_ACQUIRED, AttributeAlreadyBeingAcquired) \
  X(603, ATTRIBUTE_ALREADY_BEING_DIVESTED, AttributeAlreadyBeingDivested) \
  X(604, ATTRIBUTE_ACQUISITION_WAS_NOT_REQUESTED, AttributeAcquisitionWasNotRequested) \
  X(605, ATTRIBUTE_DIVESTITURE_WAS_NOT_REQUESTED, AttributeDivestitureWasNotRequested) \
  X(606, NO_ACQUISITION_PENDING, NoAcquisitionPending) \
  X(607, OWNERSHIP_ACQUISITION_PENDING, OwnershipAcquisitionPending) \
  /* Time */ \
  X(700, INVALID_LOGICAL_TIME, InvalidLogicalTime) \
  X(701, INVALID_LOGICAL_TIME_INTERVAL, InvalidLogicalTimeInterval) \
  X(702, INVALID_LOOKAHEAD, InvalidLookahead) \
  X(703, ILLEGAL_TIME_ARITHMETIC, IllegalTimeArithmetic) \
  X(704, LOGICAL_TIME_ALREADY_PASSED, LogicalTimeAlreadyPassed) \
  X(705, IN_TIME_ADVANCING_STATE, InTimeAdvancingState) \
  X(706, FEDERATE_UNABLE_TO_USE_TIME, FederateUnableToUseTime) \
  X(707, REQUEST_FOR_TIME_REGULATION_PENDING, RequestForTimeRegulationPending) \
  X(708, REQUEST_FOR_TIME_CONSTRAINED_PENDING, RequestForTimeConstrainedPending) \
  X(709, TIME_REGULATION_ALREADY_ENABLED, TimeRegulationAlreadyEnabled) \
  X(710, TIME_REGULATION_IS_NOT_ENABLED, TimeRegulationIsNotEnabled) \
  X(711, TIME_CONSTRAINED_ALREADY_ENABLED, TimeConstrainedAlreadyEnabled) \
  X(712, TIME_CONSTRAINED_IS_NOT_ENABLED, TimeConstrainedIsNotEnabled) \
  X(713, ASYNCHRONOUS_DELIVERY_ALREADY_ENABLED, AsynchronousDeliveryAlreadyEnabled) \
  X(714, ASYNCHRONOUS_DELIVERY_ALREADY_DISABLED, AsynchronousDeliveryAlreadyDisabled) \
  X(715, INVALID_MESSAGE_RETRACTION_HANDLE, InvalidMessageRetractionHandle) \
  X(716, MESSAGE_CAN_NO_LONGER_BE_RETRACTED, MessageCanNoLongerBeRetracted) \
  /* Regions */ \
  X(800, INVALID_REGION, InvalidRegion) \
  X(801, INVALID_REGION_CONTEXT, InvalidRegionContext) \
  X(802, INVALID_RANGE_BOUND, InvalidRangeBound) \
  X(803, REGION_DOES_NOT_CONTAIN_SPECIFIED_DIMENSION, RegionDoesNotContainSpecifiedDimension) \
  X(804, REGION_IN_USE_FOR_UPDATE_OR_SUBSCRIPTION, RegionInUseForUpdateOrSubscription) \
  X(805, REGION_NOT_CREATED_BY_THIS_FEDERATE, RegionNotCreatedByThisFederate) \
  /* Look-ups, switches and encodings */ \
  X(900, NAME_NOT_FOUND, NameNotFound) \
  X(901, FEDERATE_HANDLE_NOT_KNOWN, FederateHandleNotKnown) \
  X(902, INVALID_FEDERATE_HANDLE, InvalidFederateHandle) \
  X(903, INVALID_OBJECT_CLASS_HANDLE, InvalidObjectClassHandle) \
  X(904, INVALID_ATTRIBUTE_HANDLE, InvalidAttributeHandle) \
  X(905, INVALID_INTERACTION_CLASS_HANDLE, InvalidInteractionClassHandle) \
  X(906, INVALID_PARAMETER_HANDLE, InvalidParameterHandle) \
  X(907, INVALID_DIMENSION_HANDLE, InvalidDimensionHandle) \
  X(908, INVALID_ORDER_NAME, InvalidOrderName) \
  X(909, INVALID_ORDER_TYPE, InvalidOrderType) \
  X(910, INVALID_TRANSPORTATION_NAME, InvalidTransportationName) \
  X(911, INVALID_TRANSPORTATION_TYPE, InvalidTransportationType) \
  X(912, INVALID_SERVICE_GROUP, InvalidServiceGroup) \
  X(913, OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_ON, ObjectClassRelevanceAdvisorySwitchIsOn) \
  X(914, OBJECT_CLASS_RELEVANCE_ADVISORY_SWITCH_IS_OFF, ObjectClassRelevanceAdvisorySwitchIsOff) \
  X(915, ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_ON, AttributeRelevanceAdvisorySwitchIsOn) \
  X(916, ATTRIBUTE_RELEVANCE_ADVISORY_SWITCH_IS_OFF, AttributeRelevanceAdvisorySwitchIsOff) \
  X(917, ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_ON, AttributeScopeAdvisorySwitchIsOn) \
  X(918, ATTRIBUTE_SCOPE_ADVISORY_SWITCH_IS_OFF, AttributeScopeAdvisorySwitchIsOff) \
  X(919, INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_ON, InteractionRelevanceAdvisorySwitchIsOn) \
  X(920, INTERACTION_RELEVANCE_ADVISORY_SWITCH_IS_OFF, InteractionRelevanceAdvisorySwitchIsOff) \
  X(921, COULD_NOT_ENCODE, CouldNotEncode) \
  X(922, COULD_NOT_DECODE, CouldNotDecode) \
  X(923, FEDERATE_INTERNAL_ERROR, FederateInternalError)
/* clang-format on */

typedef enum plenum_status {
  PLENUM_OK = 0,
  /* A pointer that is needed is NULL, or text is not UTF-8. */
  PLENUM_INVALID_ARGUMENT = 1,
  /* The message names the limit and its value. */
  PLENUM_LIMIT_EXCEEDED = 2,
#define PLENUM_ENUMERATOR(number, name, standard_name) PLENUM_##name = number,
  PLENUM_EXCEPTIONS(PLENUM_ENUMERATOR)
#undef PLENUM_ENUMERATOR
} plenum_status;

/* Returns the standard's name for a status, such as "AttributeNotOwned". Never NULL. */
PLENUM_API const char *plenum_status_name(plenum_status status);

/* Explains the last call that failed on this thread, naming the class, attribute, object or
 * federate concerned. The text is valid until this thread's next call. */
PLENUM_API const char *plenum_last_error(void);

PLENUM_END_DECLARATIONS

#endif
