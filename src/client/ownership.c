#include "client/arguments.h"
#include "client/rti.h"

static plenum_status serve(plenum_rti *rti,
                           plenum_status (*service)(struct federate *, const struct selection *),
                           const struct selection *selection) {
  NEED_ARRAY(selection->attributes, selection->count);
  NEED_BYTES(selection->tag);
  TRY(enter_joined(rti));
  return leave(rti, service(rti->federate, selection));
}

plenum_status plenum_divest(plenum_rti *rti, plenum_object object,
                            const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, federate_divest, &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_offer(plenum_rti *rti, plenum_object object,
                           const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, federate_offer, &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_confirm_offer(plenum_rti *rti, plenum_object object,
                                   const plenum_attribute *attributes, size_t count,
                                   plenum_bytes tag) {
  return serve(rti, federate_confirm_offer, &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_cancel_offer(plenum_rti *rti, plenum_object object,
                                  const plenum_attribute *attributes, size_t count) {
  return serve(rti, federate_cancel_offer,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_acquire(plenum_rti *rti, plenum_object object,
                             const plenum_attribute *attributes, size_t count, plenum_bytes tag) {
  return serve(rti, federate_acquire, &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_acquire_if_available(plenum_rti *rti, plenum_object object,
                                          const plenum_attribute *attributes, size_t count,
                                          plenum_bytes tag) {
  return serve(rti, federate_acquire_if_available,
               &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_cancel_acquisition(plenum_rti *rti, plenum_object object,
                                        const plenum_attribute *attributes, size_t count) {
  return serve(rti, federate_cancel_acquisition,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_deny_release(plenum_rti *rti, plenum_object object,
                                  const plenum_attribute *attributes, size_t count,
                                  plenum_bytes tag) {
  return serve(rti, federate_deny_release, &(struct selection){object, attributes, count, tag});
}

plenum_status plenum_divest_if_wanted(plenum_rti *rti, plenum_object object,
                                      const plenum_attribute *attributes, size_t count,
                                      plenum_bytes tag, plenum_attribute *divested,
                                      size_t *divested_count) {
  NEED_ARRAY(attributes, count);
  NEED_BYTES(tag);
  TRY(enter_joined(rti));
  return leave(rti, federate_divest_if_wanted(rti->federate,
                                              &(struct selection){object, attributes, count, tag},
                                              divested, divested_count));
}

plenum_status plenum_query_ownership(plenum_rti *rti, plenum_object object,
                                     const plenum_attribute *attributes, size_t count) {
  return serve(rti, federate_query_ownership,
               &(struct selection){object, attributes, count, PLENUM_NO_TAG});
}

plenum_status plenum_owns(plenum_rti *rti, plenum_object object, plenum_attribute attribute,
                          bool *owned) {
  NEED(owned);
  TRY(enter_joined(rti));
  return leave(rti, federate_owns(rti->federate, object, attribute, owned));
}
