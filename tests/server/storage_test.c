#include "server/storage.h"

#include <dirent.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "support/federation/leftovers.h"
#include "support/suite.h"

#define FOLDER ((char *)scratch_path("saves"))

static plenum_status write_save(const char *label, const char *content) {
  struct storage storage = storage_in(FOLDER);
  return storage.write(storage.context, "F", label, bytes_of_text(content));
}

/* Returns the content, or else the error. */
static const char *read_save(const char *label) {
  struct storage storage = storage_in(FOLDER);
  struct buffer content = {0};
  plenum_status status = storage.read(storage.context, "F", label, &content);
  const char *text = kept(buffer_take_text(&content));
  return status == PLENUM_OK ? text : plenum_last_error();
}

static size_t count_files(void) {
  DIR *folder = opendir(dirname(kept(save_path(FOLDER, "F", ""))));
  ck_assert_ptr_nonnull(folder);
  size_t count = 0;
  for (struct dirent *entry; (entry = readdir(folder));)
    count += !text_equal(entry->d_name, ".") && !text_equal(entry->d_name, "..");
  closedir(folder);
  return count;
}

TEST(saves_go_to_the_state_directory_or_else_the_users_own) {
  setenv("HOME", "/home/u", true);
  setenv("XDG_STATE_HOME", "/xdg", true);
  ck_assert_str_eq(kept(saves_folder("/state")), "/state/saves");
  ck_assert_str_eq(kept(saves_folder(NULL)), "/xdg/plenum/saves");
  setenv("XDG_STATE_HOME", "relative", true);
  ck_assert_str_eq(kept(saves_folder(NULL)), "/home/u/.local/state/plenum/saves");
  unsetenv("HOME");
  ck_assert_ptr_null(saves_folder(NULL));
  assert_fails(storage_in(NULL).write(NULL, "F", "s", bytes_of_text("x")),
               PLENUM_RTI_INTERNAL_ERROR, "no state directory");
}

/* A later release has to find the saves of this one. */
TEST(a_file_is_named_by_letters_digits_and_a_digest) {
  ck_assert_str_eq(kept(save_path("/s", "abc", "")),
                   "/s/abc.ba7816bf8f01cfea414140de/_.e3b0c44298fc1c149afbf4c8.save");
  assert_contains(kept(save_path("/s", "../x", "/é")), "/s/___x.");
}

TEST(labels_that_look_alike_have_their_own_files) {
  const char *labels[] = {"",
                          "_",
                          ".",
                          "/",
                          "a/b",
                          "a.b",
                          "A.B",
                          "../../x",
                          kept_text("%09000d", 1),
                          kept_text("%09000d", 2)};
  for (size_t i = 0; i < COUNT_OF(labels); i++)
    assert_ok(write_save(labels[i], kept_text("%zu", i)));
  for (size_t i = 0; i < COUNT_OF(labels); i++)
    ck_assert_str_eq(read_save(labels[i]), kept_text("%zu", i));
  ck_assert_uint_eq(count_files(), COUNT_OF(labels));
}

TEST(every_changed_byte_and_every_cut_is_noticed) {
  const char *path = kept(save_path(FOLDER, "F", "s"));
  struct buffer file = {0};
  assert_ok(write_save("s", "content"));
  ck_assert_int_eq(file_read(path, SIZE_MAX - 1, &file), 0);
  for (size_t i = 0; i < 2 * file.size; i++) {
    size_t place = i / 2;
    file.data[place] ^= 1;
    FILE *out = fopen(path, "we");
    ck_assert_ptr_nonnull(out);
    fwrite(file.data, 1, i % 2 ? place : file.size, out);
    fclose(out);
    file.data[place] ^= 1;
    assert_contains(read_save("s"), "the server cannot read the save");
  }
  buffer_free(&file);
}

static void stop_here(int signal_number) {
  (void)signal_number;
  raise(SIGSTOP);
}

/* Returns a process that has stopped in the middle of writing a save. */
static pid_t start_stalled_writer(const char *label) {
  struct storage storage = storage_in(FOLDER);
  int status = 0;
  pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGXFSZ, stop_here);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, 20});
    _exit((int)storage.write(storage.context, "F", label, bytes_of_text("never finished")));
  }
  ck_assert_int_eq(waitpid(child, &status, WUNTRACED), child);
  ck_assert(WIFSTOPPED(status));
  return child;
}

static void kill_writer(pid_t child) {
  ck_assert_int_eq(kill(child, SIGKILL), 0);
  ck_assert_int_eq(waitpid(child, NULL, 0), child);
}

TEST(kills_in_the_middle_of_writing_spare_the_earlier_save_and_do_not_pile_up_files) {
  assert_ok(write_save("s", "earlier"));
  const char *labels[] = {"s", "t", "s", "u"};
  for (size_t i = 0; i < COUNT_OF(labels); i++) {
    kill_writer(start_stalled_writer(labels[i]));
    ck_assert_str_eq(read_save("s"), "earlier");
    ck_assert_uint_eq(count_files(), 2);
  }
  assert_ok(write_save("s", "later"));
  ck_assert_uint_eq(count_files(), 1);
}

TEST(the_unfinished_file_of_a_living_server_is_left_alone) {
  pid_t other = start_stalled_writer("t");
  assert_ok(write_save("s", "content"));
  ck_assert_uint_eq(count_files(), 2);
  kill_writer(other);
}
