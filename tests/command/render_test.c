#include "command/command.h"
#include "support/suite.h"

static void assert_rendered(void (*put)(struct buffer *, json_t *), const char *json,
                            const char *expected) {
  json_t *value = json_loads(json, JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL);
  ck_assert_ptr_nonnull(value);
  struct buffer text = {0};
  put(&text, value);
  ck_assert_str_eq(buffer_text(&text), expected);
  buffer_free(&text);
  json_decref(value);
}

TEST(reals_have_the_fewest_digits_that_read_back) {
  assert_rendered(command_put_json, "[0.1, 0.30000000000000004, 2.0, -0.0, 1e300, 7]",
                  "[0.1,0.30000000000000004,2.0,-0.0,1e+300,7]");
}

TEST(callback_reads_like_a_typed_line) {
  assert_rendered(command_put_callback,
                  "{\"callback\":\"reflect\",\"object\":\"my X\",\"class\":\"HLAobjectRoot.X\","
                  "\"values\":{\"a\":\"42\",\"b\":{\"hex\":\"ff\"},\"c\":[1]},\"federate\":\"A\","
                  "\"tag\":\"\",\"transport\":\"HLAreliable\"}",
                  "reflect \"my X\" a=\"42\" b=hex:ff c=[1] federate=A");
}

TEST(text_from_others_cannot_drive_a_terminal) {
  const char *callback = "{\"callback\":\"remove\",\"object\":\"\\u001b[2J\",\"federate\":"
                         "\"\\u009b\\u007f\",\"values\":{\"\\r\":\"\\n\"},\"tag\":\"a\\u0000b\"}";
  assert_rendered(command_put_callback, callback,
                  "remove \"\\u001b[2J\" federate=\"\\u009b\\u007f\" \"\\u000d\"=\"\\n\" "
                  "tag=\"a\\u0000b\"");
  assert_rendered(command_put_result, "[\"\\u001b\",\"é\"]", "\\x1b\né");
}
