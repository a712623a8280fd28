#include "server/configuration.h"

#include "base/file.h"
#include "base/text.h"
#include "support/suite.h"

static struct configuration configuration;

static plenum_status read_content(plenum_bytes content) {
  ck_assert_int_eq(file_replace(scratch_path("a.conf"), content), 0);
  configuration_free(&configuration);
  configuration_init(&configuration);
  return configuration_read(&configuration, scratch_path("a.conf"));
}

static plenum_status read_file(const char *text) {
  return read_content(bytes_of_text(text));
}

static char *printed(void) {
  struct buffer text = {0};
  configuration_print(&configuration, &text);
  return buffer_take_text(&text);
}

TEST(the_example_has_every_key_at_its_default) {
  struct buffer example = {0};
  configuration_init(&configuration);
  char *defaults = printed();
  ck_assert_int_eq(file_read(source_path("deploy/plenumd.conf"), SIZE_MAX, &example), 0);
  assert_ok(read_content(buffer_bytes(&example)));
  char *read = printed();
  ck_assert_str_eq(read, defaults);

  char *rest = defaults;
  for (char *line; (line = strsep(&rest, "\n"));) {
    char *start = format_text("\n%.*s", (int)strcspn(line, "=") + 1, line);
    assert_contains(buffer_text(&example), start);
    free(start);
  }
  free(read);
  free(defaults);
  buffer_free(&example);
}

TEST(each_key_sets_its_own_member) {
  assert_ok(read_file("[server]\nlisten = sip:127.0.0.1:1, sip:[::1]:2;transport=tcp\n"
                      "listen = sip:127.0.0.1:3\nchannel_port = 4\nstate_dir = /state\n"
                      "certificate_file = c.pem\nkey_file = ../k.pem\ninsecure = yes\nworkers = 5\n"
                      "linger_microseconds = 20\npublic_address = [2001:db8::1]\nudp = no\n"
                      "udp_ports = 15-16\ndscp = EF\n"
                      "log_level = error\n[limits]\nfederations = 6\nfederates = 7\n"
                      "fom_bytes = 8 MiB\nfom_depth = 9\nupdate_bytes = 1GiB\nbacklog_bytes = 11\n"
                      "sip_message_bytes = 12 kib\nbytes_before_ticket = 1300 B\n"
                      "channel_seconds = 14 s\nsilence_seconds = 0\n"));
  const struct server_settings *server = &configuration.server;
  ck_assert_uint_eq(server->listen.count, 3);
  ck_assert_str_eq(server->listen.items[1], "sip:[::1]:2;transport=tcp");
  ck_assert_uint_eq(server->channel_port, 4);
  ck_assert_str_eq(server->state_dir, "/state");
  ck_assert_str_eq(server->certificate_file, scratch_path("c.pem"));
  ck_assert_str_eq(server->key_file, scratch_path("../k.pem"));
  ck_assert(server->insecure);
  ck_assert_uint_eq(server->workers, 5);
  ck_assert_uint_eq(server->linger_microseconds, 20);
  ck_assert_str_eq(server->public_address, "2001:db8::1");
  ck_assert(!server->offers_udp && server->udp.ports.first == 15 && server->udp.ports.last == 16);
  ck_assert_uint_eq(server->udp.dscp, 46);
  ck_assert_int_eq(configuration.log_level, LOG_LEVEL_ERROR);
  ck_assert_uint_eq(server->limits.federations, 6);
  ck_assert_uint_eq(server->limits.federates, 7);
  ck_assert_uint_eq(server->limits.fom.max_bytes, 8 << 20);
  ck_assert_uint_eq(server->limits.fom.max_depth, 9);
  ck_assert_uint_eq(server->limits.update_bytes, 1 << 30);
  ck_assert_uint_eq(server->limits.backlog_bytes, 11);
  ck_assert_uint_eq(server->sip_message_bytes, 12 << 10);
  ck_assert_uint_eq(server->bytes_before_ticket, 1300);
  ck_assert_uint_eq(server->channel_seconds, 14);
  ck_assert_uint_eq(server->silence_seconds, 0);

  char *first = printed();
  assert_ok(read_file(first));
  char *second = printed();
  ck_assert_str_eq(first, second);
  free(first);
  free(second);
}

static void assert_usual_values(void) {
  ck_assert_str_eq(configuration.server.state_dir, "/ü b");
  ck_assert_uint_eq(configuration.server.workers, 3);
}

static const char *const spellings[] = {
    "state_dir = /ü b\nworkers = 3",
    "\xef\xbb\xbf[server]\r\nstate_dir = /ü b\r\nworkers = 3\r\n",
    "[server]\rstate_dir = /ü b\rworkers = 3\r",
    "[ Server ] # here\n  State_Dir=/ü b  \n\tWORKERS: 3\n",
    "state_dir = \"/ü b\" # quoted\nworkers = '3';three\n",
    "state_dir = “/ü b”\nworkers = 3\t; three\n",
    "state_dir =\u00a0/ü b\n\u00a0workers\u00a0= 3\n",
    "# caf\xe9 in Latin-1\nstate_dir = /ü b # a comment\nworkers = 3\n",
};

TEST(files_read_the_same_however_they_were_typed, .rows = COUNT_OF(spellings)) {
  assert_ok(read_file(spellings[_i]));
  assert_usual_values();
}

TEST(utf16_reads_the_same_in_either_order_with_or_without_a_mark, .rows = 4) {
  struct buffer wide = {0};
  for (const char *at = _i & 2 ? spellings[1] : spellings[0]; *at;) {
    uint32_t character = text_next_character(&at);
    buffer_append_byte(&wide, (uint8_t)(_i & 1 ? character : character >> 8));
    buffer_append_byte(&wide, (uint8_t)(_i & 1 ? character >> 8 : character));
  }
  assert_ok(read_content(buffer_bytes(&wide)));
  assert_usual_values();
  wide.size--;
  assert_fails(read_content(buffer_bytes(&wide)), PLENUM_INVALID_ARGUMENT, "not text");
  buffer_free(&wide);
}

TEST(long_lines_are_whole_and_quotes_protect_comment_signs) {
  char *text = format_text("# %5000s\nstate_dir = \"/%5000s #;\"\nnonsense", "workers = 1", "end");
  assert_fails(read_file(text), PLENUM_INVALID_ARGUMENT, "a.conf:3: ");
  ck_assert_uint_eq(configuration.server.workers, 0);
  ck_assert_uint_eq(strlen(configuration.server.state_dir), 5004);
  free(text);
}

static const char *const faults[][2] = {
    {"\nwrokers = 1", "a.conf:2: unknown key \"wrokers\"; the keys are listen, "},
    {"workers = 1\r\n\r\nworkers = 1", "a.conf:3: workers is already set on line 1"},
    {"[limits]\nworkers = 1", "a.conf:2: workers belongs in [server], not in [limits]"},
    {"[server\nwrokers = 1", "a.conf:1: expected [section]"},
    {"workers", "a.conf:1: expected [section]"},
    {"workers =", "a.conf:1: workers = : expected a whole number from 0 to 256"},
    {"workers = -1", "expected a whole number"},
    {"workers = 1 MiB", "expected a whole number"},
    {"federates = 10,000", "expected a whole number"},
    {"federates = 0", "from 1 to"},
    {"channel_port = 65536", "from 0 to 65535"},
    {"fom_bytes = 64 MB", "of B, KiB, MiB or GiB from 1 B to 1 GiB"},
    {"fom_bytes = 1.5 MiB", "expected a whole number"},
    {"backlog_bytes = 17179869185 GiB", "expected a whole number"},
    {"channel_seconds = 5 min", "from 1 s to"},
    {"udp_ports = 1:2", "a.conf:1: udp_ports = 1:2: expected FIRST-LAST"},
    {"dscp = gold", "dscp = gold: expected a number from 0 to 63"},
    {"public_address = rti.example.org:443", "with no port"},
    {"public_address = 0.0.0.0", "one host's name or address"},
    {"public_address = 203.0.113.256", "one host's name or address"},
    {"insecure = maybe", "expected yes or no"},
    {"log_level = loud", "expected debug, info"},
    {"listen =", "expected one or more SIP URIs"},
    {"listen = sip:127.0.0.1:70000", "a.conf:1: listen = sip:127.0.0.1:70000: cannot use"},
    {"state_dir = \"open", "a.conf:1: the quote is not closed"},
    {"state_dir = \"a\" b", "more after the closing quote"},
    {"state_dir = caf\xe9", "a.conf:1: \"caf\\xe9\" is not UTF-8"},
};

TEST(a_fault_is_reported_with_its_line_and_cause, .rows = COUNT_OF(faults)) {
  assert_fails(read_file(faults[_i][0]), PLENUM_INVALID_ARGUMENT, faults[_i][1]);
}

TEST(a_missing_file_is_named) {
  assert_fails(configuration_read(&configuration, scratch_path("none.conf")),
               PLENUM_INVALID_ARGUMENT, "none.conf: No such file");
}
