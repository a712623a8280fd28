#include "wire/lists.h"

#include "support/suite.h"

static struct buffer packed;

static plenum_bytes first_bytes(size_t size) {
  return (plenum_bytes){packed.data, size};
}

TEST(handles_come_back_and_replace_what_was_there) {
  struct id_set written = {0}, read = {0};
  id_set_assign(&written, (uint32_t[]){UINT32_MAX, 1, 128, 127}, 4);
  id_set_add(&read, 5);
  buffer_print(&packed, "stale");
  ck_assert(unpack_handles(pack_handles(&packed, &written), &read));
  ck_assert(read.count == 4 && id_set_includes(&read, &written));
  ck_assert(unpack_handles((plenum_bytes){0}, &read));
  ck_assert_uint_eq(read.count, 0);
  array_free(&written);
  array_free(&read);
}

TEST(handles_must_be_whole_and_ascending_and_not_zero) {
  const plenum_bytes fields[] = {
      {"\0", 1}, {"\2\2", 2}, {"\2\1", 2}, {"\1\x80", 2}, {"\x81\x80\x80\x80\x10", 5}};
  struct id_set read = {0};
  for (size_t i = 0; i < COUNT_OF(fields); i++)
    ck_assert_msg(!unpack_handles(fields[i], &read), "field %zu was accepted", i);
  array_free(&read);
}

TEST(names_come_back_and_one_cut_short_is_refused) {
  const char *written[] = {"caf\xc3\xa9", "", "two words"};
  name_list read = {0};
  ck_assert(unpack_names(pack_names(&packed, written, 3), &read));
  ck_assert_uint_eq(read.count, 3);
  for (size_t i = 0; i < 3; i++)
    ck_assert_str_eq(read.items[i], written[i]);

  size_t whole = 0;
  for (size_t size = 0; size < packed.size; size++)
    if (unpack_names(first_bytes(size), &read))
      ck_assert_uint_eq(read.count, whole++);
  ck_assert_uint_eq(whole, 3);
  array_free(&read);
}

TEST(modules_come_back_and_one_cut_short_is_refused) {
  module_list read = {0};
  append_module(&packed, &(plenum_module){"a.xml", {"<\0>", 3}});
  size_t first_size = packed.size;
  append_module(&packed, &(plenum_module){"b.xml", {"b", 1}});
  ck_assert(unpack_modules(buffer_bytes(&packed), &read));
  ck_assert_uint_eq(read.count, 2);
  ck_assert(bytes_equal(read.items[0].content, (plenum_bytes){"<\0>", 3}));
  ck_assert_str_eq(read.items[1].name, "b.xml");
  for (size_t size = 1; size < packed.size; size++)
    ck_assert(unpack_modules(first_bytes(size), &read) == (size == first_size));
  array_free(&read);
}

TEST(an_empty_module_is_never_taken_for_a_path) {
  module_list read = {0};
  append_module(&packed, &(plenum_module){.name = "secret.xml"});
  ck_assert(unpack_modules(buffer_bytes(&packed), &read));
  ck_assert_ptr_nonnull(read.items[0].content.data);
  ck_assert_uint_eq(read.items[0].content.size, 0);
  array_free(&read);
}

TEST(a_welcome_may_grow_but_not_be_cut_short) {
  struct welcome written = {120, 128 << 20, 64 << 20, 10}, read = {0};
  size_t size = pack_welcome(&packed, &written).size;
  for (size_t part = 0; part < size; part++)
    ck_assert(!unpack_welcome(first_bytes(part), &read));
  buffer_put_varint(&packed, 99);
  ck_assert(unpack_welcome(buffer_bytes(&packed), &read));
  ck_assert_uint_eq(read.silence_seconds, written.silence_seconds);
  ck_assert_uint_eq(read.update_bytes, written.update_bytes);
  ck_assert_uint_eq(read.module_bytes, written.module_bytes);
}

TEST(values_end_well_only_between_one_and_the_next) {
  append_value(&packed, &(plenum_value){300, {"abc", 3}});
  size_t first_size = packed.size;
  append_value(&packed, &(plenum_value){.handle = 2});
  for (size_t size = 1; size <= packed.size; size++) {
    struct reader values = reader_of(first_bytes(size));
    uint32_t sum = 0;
    for (plenum_value value; next_value(&values, &value);)
      sum += value.handle;
    ck_assert(values.failed == (size != first_size && size != packed.size));
    ck_assert_uint_eq(sum, (size >= first_size ? 300U : 0U) + (size == packed.size ? 2U : 0U));
  }
}
