sofia = dependency('sofia-sip-ua', include_type: 'system')
sip = declare_dependency(
  link_with: static_library(
    'sip',
    files('address.c', 'admission.c', 'answerer.c', 'caller.c', 'description.c', 'designator.c',
          'dialog.c', 'flow.c', 'headers.c', 'invitation.c', 'listener.c', 'loop.c',
          'outgoing_call.c', 'refusal.c', 'request.c', 'session.c'),
    dependencies: [channel, sofia],
    kwargs: module,
  ),
  dependencies: channel,
)
