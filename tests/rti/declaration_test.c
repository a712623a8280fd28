/* Bindings, and the terms that follow from a federate's declarations. */
#include "rti/declaration.h"

#include "support/suite.h"

enum { FAST = 1, SLOW };
enum { PLACE = 2, NOISE, NEAR = 5, FAR };

static struct fom_update_rate rates[] = {{.name = "Fast", .hertz = 50},
                                         {.name = "Slow", .hertz = 2}};
static const struct fom fom = {.update_rates = {rates, COUNT_OF(rates), 0}};

TEST(bindings_are_kept_in_order_and_once_each_and_survive_packing) {
  binding_list list = {0}, read = {0};
  struct buffer field = {0};
  put_binding(&list, (struct binding){FAR, PLACE, {false, 0}});
  put_binding(&list, (struct binding){NEAR, NOISE, {false, FAST}});
  put_binding(&list, (struct binding){NEAR, PLACE, {false, 0}});
  put_binding(&list, (struct binding){NEAR, NOISE, {true, SLOW}});
  remove_binding(&list, NEAR, PLACE);
  remove_binding(&list, FAR, NOISE);

  ck_assert(unpack_bindings(pack_bindings(&field, &list), &read));
  ck_assert_uint_eq(read.count, 2);
  ck_assert_ptr_eq(find_binding(&read, NEAR, NOISE), &read.items[0]);
  ck_assert_ptr_eq(find_binding(&read, FAR, PLACE), &read.items[1]);
  ck_assert_ptr_null(find_binding(&read, NEAR, PLACE));
  ck_assert(terms_equal(read.items[0].terms, (struct terms){true, SLOW}));
  array_free(&list);
  array_free(&read);
  buffer_free(&field);
}

static const plenum_bytes malformed[] = {
    {"\5\2\0\5\2\0", 6}, {"\6\2\0\5\2\0", 6}, {"\5\2", 2}, {"\0\0\0", 3}};

TEST(bindings_that_repeat_or_are_out_of_order_or_cut_short_are_refused,
     .rows = COUNT_OF(malformed)) {
  binding_list list = {0};
  ck_assert(!unpack_bindings(malformed[_i], &list));
  array_free(&list);
}

static const struct {
  struct terms one, other, stronger;
} strengths[] = {
    {{true, SLOW}, {false, SLOW}, {false, SLOW}},
    {{true, SLOW}, {true, FAST}, {true, FAST}},
    {{false, FAST}, {true, 0}, {false, 0}},
};

TEST(stronger_terms_are_active_and_faster, .rows = COUNT_OF(strengths)) {
  struct terms one = strengths[_i].one, other = strengths[_i].other;
  strengthen_terms(&fom, &one, strengths[_i].other);
  strengthen_terms(&fom, &other, strengths[_i].one);
  ck_assert(terms_equal(one, strengths[_i].stronger));
  ck_assert(terms_equal(other, strengths[_i].stronger));
}

static void subscribe(struct declarations *declarations, const struct fom_class *class,
                      struct binding binding) {
  struct class_declaration *declaration = copy_declaration(NULL);
  put_binding(&declaration->subscriptions, binding);
  bound_attributes(&declaration->subscriptions, &declaration->subscribed);
  id_map_put(&declarations->at[OBJECT_CLASSES], class->handle, declaration);
}

TEST(a_subscription_counts_for_its_class_and_those_below) {
  struct fom_class root = {.handle = 1}, unit = {.handle = 2, .parent = &root},
                   tank = {.handle = 3, .parent = &unit}, scout = {.handle = 4, .parent = &tank};
  struct declarations declarations = {0};
  struct terms terms = {0};
  subscribe(&declarations, &unit, (struct binding){NEAR, PLACE, {true, FAST}});
  subscribe(&declarations, &tank, (struct binding){FAR, PLACE, {false, SLOW}});

  ck_assert_ptr_eq(subscribed_class(&declarations, OBJECT_CLASSES, &scout), &tank);
  ck_assert_ptr_null(subscribed_class(&declarations, OBJECT_CLASSES, &root));
  ck_assert(subscription_terms(&fom, &declarations, OBJECT_CLASSES, &scout, NEAR, PLACE, &terms));
  ck_assert(terms_equal(terms, (struct terms){true, FAST}));
  ck_assert(
      subscription_terms(&fom, &declarations, OBJECT_CLASSES, &scout, ANY_REGION, PLACE, &terms));
  ck_assert(terms_equal(terms, (struct terms){false, FAST}));
  ck_assert(!subscription_terms(&fom, &declarations, OBJECT_CLASSES, &unit, FAR, PLACE, &terms));
  ck_assert(
      !subscription_terms(&fom, &declarations, OBJECT_CLASSES, &scout, ANY_REGION, NOISE, &terms));
  declarations_free(&declarations);
}
