#include "sample.h"

TEST(fed_file_takes_the_names_and_the_mom_of_1516) {
  struct fom *fom = model_of(
      ";; A comment (with a bracket\r\n"
      "(Fed (Federation Road) (FEDversion v1.3)\r\n"
      " (Spaces (Space \"Map\" (Dimension X) (Dimension Y)))\r\n"
      " (Objects (Class ObjectRoot (Attribute privilegeToDelete reliable receive)\r\n"
      "  (Class Caf\xe9 (Attribute seats BEST_EFFORT TIMESTAMP Map)) ; in Latin-1\r\n"
      "  (Class Manager (Class Federate (Attribute FederateHost reliable receive)))))\r\n"
      " (Interactions\xa0(Class InteractionRoot best_effort receive\r\n"
      "  (Class Manager reliable receive)\r\n"
      "  (Class Honk best_effort timestamp Map (Sec_Level \"Public\") (Parameter loudness)))))",
      NULL);
  struct fom_counts counts = fom_count(fom);
  ck_assert_mem_eq(&counts, (&(struct fom_counts){1, 1, 1, 1}), sizeof counts);
  ck_assert_uint_eq(fom->warnings.count, 0);
  ck_assert_uint_eq(class_named(&fom->objects, "HLAobjectRoot.Café")->members.count, 2);
  const struct fom_delivery *deliveries[] = {&attribute_named(fom, "Café", "seats")->delivery,
                                             &class_named(&fom->interactions, "Honk")->delivery};
  for (size_t i = 0; i < COUNT_OF(deliveries); i++) {
    ck_assert_int_eq(deliveries[i]->order, PLENUM_TIMESTAMP_ORDER);
    ck_assert_uint_eq(deliveries[i]->transport, PLENUM_BEST_EFFORT);
    ck_assert_uint_eq(deliveries[i]->dimensions.count, 2);
    ck_assert(id_set_has(&deliveries[i]->dimensions, fom_find_dimension(fom, "Y")));
  }
  ck_assert_str_eq(attribute_named(fom, "Café", "seats")->datatype, "");
  fom_free(fom);
}

static const struct {
  const char *text, *message;
} broken[] = {
    {"(FED\n(objects\n(class A)", "a.xml:2: \"(objects\" is not closed"},
    {"(FED (objects))\n)", "a.xml:2: there is more after"},
    {"(FED\n(Federation \"Road)\n)", "a.xml:2: a quotation mark is not closed"},
    {"(FED\n())", "a.xml:2: a word is missing"},
    {"\n(defun f ())", "a.xml:2: this is not a FED file"},
    {"(FED\n(object (class A)))", "a.xml:2: classes belong in"},
    {"; only a comment", "a.xml:1: this is not a FED file"},
    {"(FED (objects (class ObjectRoot\n(class))))", "a.xml:2: this objectClass has no name"},
    {"(FED (objects (class ObjectRoot\n(attribute a reliable soon))))", "a.xml:2: the order"},
    {"(FED (objects (class ObjectRoot\n(attribute a reliable receive Map))))",
     "a.xml:2: there is no routing space \"Map\""},
};

TEST(broken_fed_file_gets_its_name_line_and_cause, .rows = COUNT_OF(broken)) {
  struct fom *fom = NULL;
  assert_fails(create_from(broken[_i].text, NULL, &fom), PLENUM_ERROR_READING_FDD,
               broken[_i].message);
}
