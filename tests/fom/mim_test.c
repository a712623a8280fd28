#include "sample.h"

static struct fom *model_with_mim(const plenum_module *mim) {
  struct fom *fom = NULL;
  assert_ok(fom_create(mim, NULL, 0, FOM_DEFAULT_LIMITS, &fom));
  return fom;
}

/* An image has every name, handle, datatype, order, transport and dimension. */
TEST(built_in_mim_has_the_facts_of_the_published_one, .skip_if = shared_is_absent) {
  plenum_module file = shared_module("mim/HLAstandardMIM.xml");
  struct fom *built_in = model_with_mim(NULL), *published = model_with_mim(&file), *both = NULL;
  assert_same_model(built_in, published);
  assert_ok(fom_extend(built_in, &file, 1, FOM_DEFAULT_LIMITS, &both));
  ck_assert_ptr_null(both);
  fom_free(built_in);
  fom_free(published);
  free_module(file);
}

TEST(mim_gives_every_class_the_privilege_to_delete) {
  struct fom *fom = model_of(MODULE(2010, OBJECTS(CLASS("Car", ATTRIBUTE("speed", "")))), NULL);
  const struct fom_member *privilege = attribute_named(fom, "Car", "HLAprivilegeToDeleteObject");
  ck_assert_uint_eq(privilege->handle, FOM_PRIVILEGE);
  ck_assert_str_eq(privilege->datatype, "HLAtoken");
  ck_assert_int_eq(privilege->delivery.order, PLENUM_TIMESTAMP_ORDER);
  ck_assert_uint_eq(class_named(&fom->objects, "Car")->members.items[FOM_PRIVILEGE_SLOT],
                    FOM_PRIVILEGE);
  const struct fom_member *name = attribute_named(fom, "HLAfederate", "HLAfederateName");
  ck_assert(id_set_has(&name->delivery.dimensions, fom_find_dimension(fom, "HLAfederate")));
  ck_assert(class_named(&fom->objects, "HLAfederate")->management);
  ck_assert(!class_named(&fom->objects, "Car")->management);
  fom_free(fom);
}

TEST(copy_of_the_mim_in_a_fom_changes_nothing) {
  struct fom *fom = model_with_mim(NULL);
  ck_assert_str_eq(fom_module(fom, 0).name, "HLAstandardMIM");
  char *xml = fom_module_text(fom, 0);
  plenum_module as_mim = module_of("mim.xml", xml);
  struct fom *twice = model_of(xml, NULL), *supplied = model_with_mim(&as_mim);
  assert_same_model(twice, fom);
  assert_same_model(supplied, fom);
  ck_assert_uint_eq(twice->warnings.count, 0);
  free(xml);
  fom_free(fom);
  fom_free(twice);
  fom_free(supplied);
}

TEST(supplied_mim_takes_the_place_of_the_standard_one) {
  plenum_module mim =
      module_of("mim.xml", MODULE(2010, OBJECTS(CLASS("HLAmanager", CLASS("Own", "")))));
  struct fom *fom = model_with_mim(&mim);
  ck_assert_uint_eq(fom->objects.classes.count, 3);
  ck_assert_uint_eq(attribute_named(fom, "Own", "HLAprivilegeToDeleteObject")->handle,
                    FOM_PRIVILEGE);
  ck_assert_uint_eq(fom_find_transport(fom, "HLAbestEffort"), PLENUM_BEST_EFFORT);
  fom_free(fom);
}

TEST(broken_mim_has_an_error_of_its_own, .rows = 2) {
  plenum_module mim =
      module_of("mim.xml", _i ? "\n<objectModel>" : MODULE(2010, OBJECTS(CLASS("", ""))));
  struct fom *fom = NULL;
  assert_fails(fom_create(&mim, NULL, 0, FOM_DEFAULT_LIMITS, &fom), PLENUM_ERROR_READING_MIM,
               "mim.xml:2: ");
}

#define FEDERATE_NAME_AS(type)                                                                     \
  OBJECTS(CLASS("HLAmanager", CLASS("HLAfederate", ATTRIBUTE("HLAfederateName", TYPE(type)))))

TEST(module_that_contradicts_the_mim_of_its_own_edition_is_refused) {
  struct fom *fom = NULL;
  assert_fails(create_from(MODULE(2010, FEDERATE_NAME_AS("HLAcount")), NULL, &fom),
               PLENUM_INCONSISTENT_FDD, "is HLAcount here but HLAunicodeString in HLAstandardMIM");
  fom = model_of(MODULE(2025, FEDERATE_NAME_AS("HLAcount")), NULL);
  assert_one_warning(fom, "in HLAstandardMIM, which stands");
  ck_assert_str_eq(attribute_named(fom, "HLAfederate", "HLAfederateName")->datatype,
                   "HLAunicodeString");
  fom_free(fom);
}

TEST(order_of_a_root_gives_way_to_the_mim) {
  struct fom *fom = model_of(MODULE(2010, INTERACTIONS(TAG(order, "Receive"))), NULL);
  assert_one_warning(fom, "a.xml:2: the order of HLAinteractionRoot is Receive here but TimeStamp");
  ck_assert_int_eq(fom_class(&fom->interactions, FOM_ROOT_CLASS)->delivery.order,
                   PLENUM_TIMESTAMP_ORDER);
  fom_free(fom);
}

TEST(mom_of_1516_2000_is_replaced_but_additions_to_it_are_kept) {
  struct fom *fom = model_of("<objectModel><objects><objectClass name='HLAobjectRoot'>"
                             "<objectClass name='HLAmanager'><objectClass name='HLAfederate'>"
                             "<attribute name='HLAFDDID'/><attribute name='Load'/>"
                             "<attribute name='HLAGALT' dataType='Old' dimensions='Federate'/>"
                             "</objectClass></objectClass></objectClass></objects></objectModel>",
                             NULL);
  ck_assert_uint_eq(fom->warnings.count, 0);
  const struct fom_class *federate = class_named(&fom->objects, "HLAfederate");
  const struct fom_member *member = NULL;
  assert_status(fom_find_member(&fom->objects, federate, "HLAFDDID", &member),
                PLENUM_NAME_NOT_FOUND);
  assert_ok(fom_find_member(&fom->objects, federate, "Load", &member));
  ck_assert_str_eq(attribute_named(fom, "HLAfederate", "HLAGALT")->datatype, "HLAlogicalTime");
  fom_free(fom);
}
