#include "client/arguments.h"
#include "client/rti.h"

static plenum_status serve(plenum_rti *rti, enum service service,
                           plenum_status (*perform)(struct federate *, const struct selection *),
                           const struct selection *selection) {
  NEED_ARRAY(selection->attributes, selection->count);
  NEED_BYTES(selection->tag);
  ENTER(rti, service, IN(selection->object), IN_LIST(selection->attributes, selection->count),
        IN(selection->tag));
  return leave(rti, perform(rti->federate, selection));
}

plenum_status plenum_divest(plenum_rti *rti, plenum_object object,
                            const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, SERVICE_divest, federate_divest,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_offer(plenum_rti *rti, plenum_object object,
                           const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, SERVICE_offer, federate_offer,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_confirm_offer(plenum_rti *rti, plenum_object object,
                                   const plenum_attribute *attributes, size_t count,
                                   plenum_bytes tag) {
  return serve(rti, SERVICE_confirm_offer, federate_confirm_offer,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_cancel_offer(plenum_rti *rti, plenum_object object,
                                  const plenum_attribute *attributes, size_t count) {
  return serve(rti, SERVICE_cancel_offer, federate_cancel_offer,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_acquire(plenum_rti *rti, plenum_object object,
                             const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, SERVICE_acquire, federate_acquire,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_acquire_if_available(plenum_rti *rti, plenum_object object,
                                          const plenum_attribute *attributes, size_t count,
                                          plenum_bytes tag) {
  return serve(rti, SERVICE_acquire_if_available, federate_acquire_if_available,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_cancel_acquisition(plenum_rti *rti, plenum_object object,
                                        const plenum_attribute *attributes, size_t count) {
  return serve(rti, SERVICE_cancel_acquisition, federate_cancel_acquisition,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_deny_release(plenum_rti *rti, plenum_object object,
                                  const plenum_attribute *attributes, size_t count,
                                  plenum_bytes tag) {
  return serve(rti, SERVICE_deny_release, federate_deny_release,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_divest_if_wanted(plenum_rti *rti, plenum_object object,
                                      const plenum_attribute *attributes, size_t count,
                                      plenum_bytes tag, plenum_attribute *divested,
                                      size_t *divested_count) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  ENTER(rti, SERVICE_divest_if_wanted, IN(object), IN_LIST(attributes, count), IN(tag),
        OUT_LIST(divested, divested_count));
  return leave(rti, federate_divest_if_wanted(rti->federate,
                                              &(struct selection){object, attributes, count, tag},
                                              divested, divested_count));
}

plenum_status plenum_query_ownership(plenum_rti *rti, plenum_object object,
                                     const plenum_attribute *attributes, size_t count) {
  return serve(rti, SERVICE_query_ownership, federate_query_ownership,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_owns(plenum_rti *rti, plenum_object object, plenum_attribute attribute,
                          bool *owned) {
  NEED(owned);
  ENTER(rti, SERVICE_owns, IN(object), IN(attribute), OUT(owned));
  return leave(rti, federate_owns(rti->federate, object, attribute, owned));
}
