/* A demo is only worth its verdict if its checks can fail. */
#include "demo/stage.h"
#include "support/suite.h"

static struct stage stage;
static plenum_value sent;

/* A sends an interaction to B. Returns what B should get. */
static plenum_event send_call(void) {
  static const struct options options = {.server = "embedded:"};
  struct actor *a = NULL, *b = NULL;
  plenum_interaction_class call = 0;
  stage.options = &options;
  assert_ok(stage_read_fom(&stage, (plenum_module){.name = source_path("fom/Airspace.xml")}));
  assert_ok(stage_open(&stage));
  assert_ok(stage_join(&stage, &a));
  assert_ok(stage_join(&stage, &b));
  assert_ok(plenum_find_interaction_class(a->rti, "RadioCall", &call));
  assert_ok(plenum_find_parameter(a->rti, call, "Message", &sent.handle));
  assert_ok(plenum_publish_interaction(a->rti, call));
  assert_ok(plenum_subscribe_interaction(b->rti, call));
  assert_ok(expect_nothing_else(&stage));
  sent.bytes = bytes_of_text("right");
  assert_ok(plenum_send(a->rti, call, &sent, 1, PLENUM_NO_TAG));
  return (plenum_event){.kind = PLENUM_EVENT_RECEIVE,
                        .interaction_class = call,
                        .federate = a->handle,
                        .values = &sent,
                        .value_count = 1};
}

TEST(callback_that_nobody_expected_fails_the_demo) {
  send_call();
  assert_fails(expect_nothing_else(&stage), PLENUM_RTI_INTERNAL_ERROR, "B got `receive RadioCall");
  assert_ok(stage_close(&stage));
}

TEST(callback_that_differs_in_any_way_fails_the_demo) {
  plenum_event right = send_call(), wrong[] = {right, right, right, right, right, right};
  wrong[0].kind = PLENUM_EVENT_REFLECT;
  wrong[1].interaction_class++;
  wrong[2].federate++;
  wrong[3].value_count = 0;
  wrong[4].values = &(plenum_value){sent.handle, bytes_of_text("wrong")};
  wrong[5].tag = bytes_of_text("tag");
  for (size_t i = 0; i < COUNT_OF(wrong); i++)
    assert_fails(expect(&stage, "B", wrong[i]), PLENUM_RTI_INTERNAL_ERROR, "in place of");
  assert_fails(expect_refusal(&stage, stage.actors, PLENUM_OK, PLENUM_ATTRIBUTE_NOT_OWNED),
               PLENUM_RTI_INTERNAL_ERROR, "gave OK in place of AttributeNotOwned");
  assert_ok(stage_close(&stage));
}
