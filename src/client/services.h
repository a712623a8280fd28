/* The one table of the standard's services. */
#ifndef PLENUM_CLIENT_SERVICES_H
#define PLENUM_CLIENT_SERVICES_H

/* The state that a federate must be in. */
enum service_gate {
  GATE_ANYONE = 0,
  GATE_CONNECTED = 1,
  GATE_JOINED = GATE_CONNECTED | 2,
  GATE_NOT_SAVING = GATE_JOINED | 4,
  GATE_NOT_RESTORING = GATE_JOINED | 8,
  GATE_RUNNING = GATE_NOT_SAVING | GATE_NOT_RESTORING
};

/* Its function after `plenum_`, its clause, its name in the standard, and its gate. */
/* clang-format off */
#define SERVICES(X) \
  X(connect, "4.2", connect, ANYONE) \
  X(disconnect, "4.3", disconnect, ANYONE) \
  X(create_federation_with, "4.5", createFederationExecution, CONNECTED) \
  X(destroy_federation, "4.6", destroyFederationExecution, CONNECTED) \
  X(list_federations, "4.7", listFederationExecutions, CONNECTED) \
  X(join_with, "4.9", joinFederationExecution, CONNECTED) \
  X(resign, "4.10", resignFederationExecution, JOINED) \
  X(register_sync_point, "4.11", registerFederationSynchronizationPoint, RUNNING) \
  X(achieve_sync_point, "4.14", synchronizationPointAchieved, RUNNING) \
  X(request_save, "4.16", requestFederationSave, RUNNING) \
  X(request_save_at, "4.16", requestFederationSave, RUNNING) \
  X(begin_save, "4.18", federateSaveBegun, NOT_RESTORING) \
  X(finish_save, "4.19", federateSaveComplete, NOT_RESTORING) \
  X(abort_save, "4.21", abortFederationSave, JOINED) \
  X(query_save_status, "4.22", queryFederationSaveStatus, NOT_RESTORING) \
  X(request_restore, "4.24", requestFederationRestore, RUNNING) \
  X(finish_restore, "4.28", federateRestoreComplete, NOT_SAVING) \
  X(abort_restore, "4.30", abortFederationRestore, JOINED) \
  X(query_restore_status, "4.31", queryFederationRestoreStatus, NOT_SAVING) \
  X(publish, "5.2", publishObjectClassAttributes, RUNNING) \
  X(unpublish, "5.3", unpublishObjectClassAttributes, RUNNING) \
  X(unpublish_class, "5.3", unpublishObjectClass, RUNNING) \
  X(publish_interaction, "5.4", publishInteractionClass, RUNNING) \
  X(unpublish_interaction, "5.5", unpublishInteractionClass, RUNNING) \
  X(subscribe_with, "5.6", subscribeObjectClassAttributes, RUNNING) \
  X(unsubscribe, "5.7", unsubscribeObjectClassAttributes, RUNNING) \
  X(unsubscribe_class, "5.7", unsubscribeObjectClass, RUNNING) \
  X(subscribe_interaction_with, "5.8", subscribeInteractionClass, RUNNING) \
  X(unsubscribe_interaction, "5.9", unsubscribeInteractionClass, RUNNING) \
  X(reserve_name, "6.2", reserveObjectInstanceName, RUNNING) \
  X(release_name, "6.4", releaseObjectInstanceName, RUNNING) \
  X(reserve_names, "6.5", reserveMultipleObjectInstanceName, RUNNING) \
  X(release_names, "6.7", releaseMultipleObjectInstanceName, RUNNING) \
  X(register, "6.8", registerObjectInstance, RUNNING) \
  X(update, "6.10", updateAttributeValues, RUNNING) \
  X(update_at, "6.10", updateAttributeValues, RUNNING) \
  X(send, "6.12", sendInteraction, RUNNING) \
  X(send_at, "6.12", sendInteraction, RUNNING) \
  X(delete, "6.14", deleteObjectInstance, RUNNING) \
  X(delete_at, "6.14", deleteObjectInstance, RUNNING) \
  X(local_delete, "6.16", localDeleteObjectInstance, RUNNING) \
  X(request_update, "6.19", requestAttributeValueUpdate, RUNNING) \
  X(request_class_update, "6.19", requestAttributeValueUpdate, RUNNING) \
  X(change_attribute_transport, "6.23", requestAttributeTransportationTypeChange, RUNNING) \
  X(query_attribute_transport, "6.25", queryAttributeTransportationType, RUNNING) \
  X(change_interaction_transport, "6.27", \
    requestInteractionTransportationTypeChange, RUNNING) \
  X(query_interaction_transport, "6.29", queryInteractionTransportationType, RUNNING) \
  X(divest, "7.2", unconditionalAttributeOwnershipDivestiture, RUNNING) \
  X(offer, "7.3", negotiatedAttributeOwnershipDivestiture, RUNNING) \
  X(confirm_offer, "7.6", confirmDivestiture, RUNNING) \
  X(acquire, "7.8", attributeOwnershipAcquisition, RUNNING) \
  X(acquire_if_available, "7.9", attributeOwnershipAcquisitionIfAvailable, RUNNING) \
  X(deny_release, "7.12", attributeOwnershipReleaseDenied, RUNNING) \
  X(divest_if_wanted, "7.13", attributeOwnershipDivestitureIfWanted, RUNNING) \
  X(cancel_offer, "7.14", cancelNegotiatedAttributeOwnershipDivestiture, RUNNING) \
  X(cancel_acquisition, "7.15", cancelAttributeOwnershipAcquisition, RUNNING) \
  X(query_ownership, "7.17", queryAttributeOwnership, RUNNING) \
  X(owns, "7.19", isAttributeOwnedByFederate, RUNNING) \
  X(enable_regulation, "8.2", enableTimeRegulation, RUNNING) \
  X(disable_regulation, "8.4", disableTimeRegulation, RUNNING) \
  X(enable_constraint, "8.5", enableTimeConstrained, RUNNING) \
  X(disable_constraint, "8.7", disableTimeConstrained, RUNNING) \
  X(advance_time, "8.8", timeAdvanceRequest, RUNNING) \
  X(advance_time_available, "8.9", timeAdvanceRequestAvailable, RUNNING) \
  X(next_message, "8.10", nextMessageRequest, RUNNING) \
  X(next_message_available, "8.11", nextMessageRequestAvailable, RUNNING) \
  X(flush_queue, "8.12", flushQueueRequest, RUNNING) \
  X(enable_asynchronous_delivery, "8.14", enableAsynchronousDelivery, RUNNING) \
  X(disable_asynchronous_delivery, "8.15", disableAsynchronousDelivery, RUNNING) \
  X(query_galt, "8.16", queryGALT, RUNNING) \
  X(query_time, "8.17", queryLogicalTime, RUNNING) \
  X(query_lits, "8.18", queryLITS, RUNNING) \
  X(modify_lookahead, "8.19", modifyLookahead, RUNNING) \
  X(query_lookahead, "8.20", queryLookahead, RUNNING) \
  X(retract, "8.21", retract, RUNNING) \
  X(change_attribute_order, "8.23", changeAttributeOrderType, RUNNING) \
  X(change_interaction_order, "8.24", changeInteractionOrderType, RUNNING) \
  X(create_region, "9.2", createRegion, RUNNING) \
  X(commit_regions, "9.3", commitRegionModifications, RUNNING) \
  X(delete_region, "9.4", deleteRegion, RUNNING) \
  X(register_with_regions, "9.5", registerObjectInstanceWithRegions, RUNNING) \
  X(associate_regions, "9.6", associateRegionsForUpdates, RUNNING) \
  X(unassociate_regions, "9.7", unassociateRegionsForUpdates, RUNNING) \
  X(subscribe_with_regions, "9.8", subscribeObjectClassAttributesWithRegions, RUNNING) \
  X(unsubscribe_with_regions, "9.9", unsubscribeObjectClassAttributesWithRegions, RUNNING) \
  X(subscribe_interaction_with_regions, "9.10", \
    subscribeInteractionClassWithRegions, RUNNING) \
  X(unsubscribe_interaction_with_regions, "9.11", \
    unsubscribeInteractionClassWithRegions, RUNNING) \
  X(send_with_regions, "9.12", sendInteractionWithRegions, RUNNING) \
  X(send_with_regions_at, "9.12", sendInteractionWithRegions, RUNNING) \
  X(request_update_with_regions, "9.13", requestAttributeValueUpdateWithRegions, RUNNING) \
  X(get_resign_directive, "10.2", getAutomaticResignDirective, JOINED) \
  X(set_resign_directive, "10.3", setAutomaticResignDirective, JOINED) \
  X(find_federate, "10.4", getFederateHandle, JOINED) \
  X(federate_name, "10.5", getFederateName, JOINED) \
  X(find_object_class, "10.6", getObjectClassHandle, JOINED) \
  X(object_class_name, "10.7", getObjectClassName, JOINED) \
  X(known_class, "10.8", getKnownObjectClassHandle, JOINED) \
  X(find_object, "10.9", getObjectInstanceHandle, JOINED) \
  X(object_name, "10.10", getObjectInstanceName, JOINED) \
  X(find_attribute, "10.11", getAttributeHandle, JOINED) \
  X(attribute_name, "10.12", getAttributeName, JOINED) \
  X(update_rate, "10.13", getUpdateRateValue, JOINED) \
  X(attribute_update_rate, "10.14", getUpdateRateValueForAttribute, JOINED) \
  X(find_interaction_class, "10.15", getInteractionClassHandle, JOINED) \
  X(interaction_class_name, "10.16", getInteractionClassName, JOINED) \
  X(find_parameter, "10.17", getParameterHandle, JOINED) \
  X(parameter_name, "10.18", getParameterName, JOINED) \
  X(find_order, "10.19", getOrderType, JOINED) \
  X(order_name, "10.20", getOrderName, JOINED) \
  X(find_transport, "10.21", getTransportationType, JOINED) \
  X(transport_name, "10.22", getTransportationName, JOINED) \
  X(attribute_dimensions, "10.23", getAvailableDimensionsForClassAttribute, JOINED) \
  X(interaction_dimensions, "10.24", getAvailableDimensionsForInteractionClass, JOINED) \
  X(find_dimension, "10.25", getDimensionHandle, JOINED) \
  X(dimension_name, "10.26", getDimensionName, JOINED) \
  X(dimension_upper_bound, "10.27", getDimensionUpperBound, JOINED) \
  X(region_dimensions, "10.28", getDimensionHandleSet, RUNNING) \
  X(get_range, "10.29", getRangeBounds, RUNNING) \
  X(set_range, "10.30", setRangeBounds, RUNNING) \
  X(normalize_federate, "10.31", normalizeFederateHandle, JOINED) \
  X(normalize_service_group, "10.32", normalizeServiceGroup, JOINED) \
  X(set_switch, "10.33", setSwitch, RUNNING) \
  X(evoke, "10.41", evokeCallback, ANYONE) \
  X(evoke_many, "10.42", evokeMultipleCallbacks, ANYONE) \
  X(enable_callbacks, "10.43", enableCallbacks, ANYONE) \
  X(disable_callbacks, "10.44", disableCallbacks, ANYONE)
/* clang-format on */

enum service {
  /* What the C API has beyond the standard. */
  EXTRA_FOR_ANYONE,
  EXTRA_WHEN_CONNECTED,
  EXTRA_WHEN_JOINED,
  EXTRA_WHEN_RUNNING,
#define SERVICE_ENUMERATOR(function, clause, name, gate) SERVICE_##function,
  SERVICES(SERVICE_ENUMERATOR)
#undef SERVICE_ENUMERATOR
};

#endif
