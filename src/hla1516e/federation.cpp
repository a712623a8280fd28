// Federation management.
#include "hla1516e/ambassador.hpp"

#include <string_view>

namespace rti1516e {

namespace {

// Paths, file: URLs, or OpenRTI's "data:," and the module itself.
class Modules {
public:
  explicit Modules(const std::vector<std::wstring> &designators) : names(designators) {
    constexpr std::string_view prefix = "data:,";
    for (size_t i = 0; i < designators.size(); i++) {
      const std::string_view text = names.data()[i];
      if (text.substr(0, prefix.size()) == prefix)
        modules.push_back(
            {"a data: URL", {text.data() + prefix.size(), text.size() - prefix.size()}});
      else
        modules.push_back({text.data(), PLENUM_NO_TAG});
    }
  }

  const plenum_module *data() const {
    return modules.data();
  }
  size_t size() const {
    return modules.size();
  }

private:
  Names names;
  std::vector<plenum_module> modules;
};

} // namespace

Ambassador::~Ambassador() {
  plenum_free(rti);
}

void Ambassador::connect(FederateAmbassador &federate, CallbackModel model,
                         const std::wstring &designator) {
  auto fresh = std::make_unique<Recipient>();
  fresh->federate = &federate;
  fresh->handovers = handoverSideOf(federate);
  plenum_callbacks callbacks = {};
  callbacks.size = sizeof callbacks;
  callbacks.model = toC(model);
  callbacks.context = fresh.get();
  callbacks.other = deliver;
  if (fresh->handovers)
    callbacks.handover_offered = callbacks.handover_requested = deliver;
  const plenum_status status = plenum_connect(rti, Text(designator), &callbacks);
  const bool isRefused = status == PLENUM_INVALID_CREDENTIALS || status == PLENUM_UNAUTHORIZED;
  check(isRefused ? PLENUM_CONNECTION_FAILED : status);
  recipient = std::move(fresh);
}

void Ambassador::disconnect() {
  check(plenum_disconnect(rti));
}

void Ambassador::createFederationExecution(const std::wstring &federation,
                                           const std::wstring &module,
                                           const std::wstring &timeImplementation) {
  createFederationExecution(federation, std::vector<std::wstring>{module}, timeImplementation);
}

void Ambassador::createFederationExecution(const std::wstring &federation,
                                           const std::vector<std::wstring> &modules,
                                           const std::wstring &timeImplementation) {
  const Modules list(modules);
  check(plenum_create_federation_with(rti, Text(federation), list.data(), list.size(), nullptr,
                                      Text(timeImplementation)));
}

void Ambassador::createFederationExecutionWithMIM(const std::wstring &federation,
                                                  const std::vector<std::wstring> &modules,
                                                  const std::wstring &mim,
                                                  const std::wstring &timeImplementation) {
  const Modules list(modules), management({mim});
  check(plenum_create_federation_with(rti, Text(federation), list.data(), list.size(),
                                      mim.empty() ? nullptr : management.data(),
                                      Text(timeImplementation)));
}

void Ambassador::destroyFederationExecution(const std::wstring &federation) {
  check(plenum_destroy_federation(rti, Text(federation)));
}

void Ambassador::listFederationExecutions() {
  check(plenum_list_federations(rti));
}

FederateHandle Ambassador::joinFederationExecution(const std::wstring &type,
                                                   const std::wstring &federation,
                                                   const std::vector<std::wstring> &modules) {
  return joinFederationExecution(L"", type, federation, modules);
}

FederateHandle Ambassador::joinFederationExecution(const std::wstring &name,
                                                   const std::wstring &type,
                                                   const std::wstring &federation,
                                                   const std::vector<std::wstring> &modules) {
  const Modules list(modules);
  plenum_federate self = 0;
  check(plenum_join_with(rti, Text(federation), Text(name), Text(type), list.data(), list.size(),
                         &self));
  return handleOf<FederateHandle>(self);
}

void Ambassador::resignFederationExecution(ResignAction action) {
  check(plenum_resign(rti, toC(action)));
}

void Ambassador::registerFederationSynchronizationPoint(const std::wstring &label,
                                                        const VariableLengthData &tag) {
  registerFederationSynchronizationPoint(label, tag, FederateHandleSet());
}

void Ambassador::registerFederationSynchronizationPoint(const std::wstring &label,
                                                        const VariableLengthData &tag,
                                                        const FederateHandleSet &federates) {
  check(plenum_register_sync_point(rti, Text(label), ITEMS(federates), toC(tag)));
}

void Ambassador::synchronizationPointAchieved(const std::wstring &label, bool successfully) {
  check(plenum_achieve_sync_point(rti, Text(label), successfully));
}

void Ambassador::requestFederationSave(const std::wstring &label) {
  check(plenum_request_save(rti, Text(label)));
}

void Ambassador::requestFederationSave(const std::wstring &label, const LogicalTime &time) {
  check(plenum_request_save_at(rti, Text(label), toC(time)));
}

void Ambassador::federateSaveBegun() {
  check(plenum_begin_save(rti));
}

void Ambassador::federateSaveComplete() {
  check(plenum_finish_save(rti, true));
}

void Ambassador::federateSaveNotComplete() {
  check(plenum_finish_save(rti, false));
}

void Ambassador::abortFederationSave() {
  check(plenum_abort_save(rti));
}

void Ambassador::queryFederationSaveStatus() {
  check(plenum_query_save_status(rti));
}

void Ambassador::requestFederationRestore(const std::wstring &label) {
  check(plenum_request_restore(rti, Text(label)));
}

void Ambassador::federateRestoreComplete() {
  check(plenum_finish_restore(rti, true));
}

void Ambassador::federateRestoreNotComplete() {
  check(plenum_finish_restore(rti, false));
}

void Ambassador::abortFederationRestore() {
  check(plenum_abort_restore(rti));
}

void Ambassador::queryFederationRestoreStatus() {
  check(plenum_query_restore_status(rti));
}

} // namespace rti1516e
