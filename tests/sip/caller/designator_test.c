#include "sip/designator.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/suite.h"

static struct designator designator;

static const char *const servers[][2] = {
    {NULL, DEFAULT_SERVER_URI},
    {" \n", DEFAULT_SERVER_URI},
    {"timeout=1", DEFAULT_SERVER_URI},
    {"sip:rti.example.org", "sip:rti.example.org"},
    {" SIP:[::1]:5070;Transport=UDP\n", "sip:[::1]:5070;transport=udp"},
    {"SIPS:rti;transport=tcp", "sips:rti"},
    {"sip:rti;transport=TLS", "sip:rti;transport=tls"},
    {"rti:8989", "sip:rti:8989"},
    {"[::1]:8989", "sip:[::1]:8989"},
    {"localhost", "sip:localhost"},
    {"crcAddress=10.0.0.1:8989", "sip:10.0.0.1:8989"},
    {"crcAddress=rti", "sip:rti"},
    {"crcHost=rti\ncrcPort=8989", "sip:rti:8989"},
    {"crcPort = 8989\r\ncrcHost = ::1\r\n", "sip:[::1]:8989"},
    {"crcHost= rti\ncrcPort= 8989", "sip:rti:8989"},
    {"crcport=8989", "sip:127.0.0.1:8989"},
    {"crc_host=rti CRC-PORT=8989", "sip:rti:8989"},
};

TEST(each_way_to_name_a_server_gives_its_uri, .rows = COUNT_OF(servers)) {
  unsetenv("PLENUM_SERVER");
  assert_ok(designator_parse(servers[_i][0], &designator));
  ck_assert_str_eq(designator.uri, servers[_i][1]);
  ck_assert(!designator.embedded && !designator.proxy && !designator.user);
  designator_free(&designator);
}

TEST(settings_follow_the_uri) {
  assert_ok(designator_parse("sip:a proxy=sip:b;transport=tcp\tuser=tower timeout=2.5 backlog=7",
                             &designator));
  ck_assert_str_eq(designator.proxy, "sip:b;transport=tcp");
  ck_assert_str_eq(designator.user, "tower");
  ck_assert_double_eq(designator.timeout, 2.5);
  ck_assert_uint_eq(designator.backlog_bytes, 7);
  designator_free(&designator);
}

TEST(the_way_out_of_a_site_is_set) {
  assert_ok(designator_parse("sip:a udp=ON udpPorts=5000-5009 stun=s turn=[::1]:9 turnUser=t "
                             "dscp=af41 httpProxy=HTTP://web:3128/ httpProxyUser=\"CORP\\a b\"",
                             &designator));
  const struct udp_settings *udp = &designator.udp;
  ck_assert_int_eq(designator.udp_use, UDP_AT_ONCE);
  ck_assert(udp->ports.first == 5000 && udp->ports.last == 5009 && udp->dscp == 34);
  ck_assert_str_eq(udp->stun.host, "s");
  ck_assert_str_eq(udp->turn.host, "::1");
  ck_assert(udp->stun.port == 3478 && udp->turn.port == 9);
  ck_assert_str_eq(udp->turn_user, "t");
  ck_assert_str_eq(designator.http_proxy->host, "web");
  ck_assert_uint_eq(designator.http_proxy->port, 3128);
  ck_assert_str_eq(designator.http_proxy->user, "CORP\\a b");
  designator_free(&designator);

  setenv("https_proxy", "http://web:3128", 1);
  assert_ok(designator_parse("sip:a", &designator));
  ck_assert(designator.udp_use == UDP_WHEN_NEEDED && !designator.http_proxy && !udp->stun.host);
  designator_free(&designator);
}

static plenum_status take_passwords(const char *more) {
  char *text = format_text("sip:a turn=t turnUser=u httpProxy=w:1 httpProxyUser=v %s", more);
  designator_free(&designator);
  assert_ok(designator_parse(text, &designator));
  free(text);
  return designator_take_credentials(&designator, NULL, NULL);
}

TEST(passwords_for_turn_and_the_http_proxy_come_from_a_file_or_else_the_environment) {
  const plenum_status invalid = PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR;
  unsetenv("PLENUM_TURN_PASSWORD");
  unsetenv("PLENUM_HTTP_PROXY_PASSWORD");
  assert_fails(take_passwords(""), invalid, "turnPasswordFile= or set $PLENUM_TURN_PASSWORD");
  assert_fails(take_passwords("udp=off"), invalid, "$PLENUM_HTTP_PROXY_PASSWORD");
  setenv("PLENUM_TURN_PASSWORD", "one", 1);
  setenv("PLENUM_HTTP_PROXY_PASSWORD", "two", 1);
  assert_ok(take_passwords(""));
  ck_assert_str_eq(designator.udp.turn_password, "one");
  ck_assert_str_eq(designator.http_proxy->password, "two");

  char *files = format_text("turnPasswordFile=%s httpProxyPasswordFile=%s", scratch_path("t"),
                            scratch_path("h"));
  ck_assert_int_eq(file_replace(scratch_path("t"), bytes_of_text("three\r\n")), 0);
  assert_fails(take_passwords(files), invalid, scratch_path("h"));
  ck_assert_int_eq(file_replace(scratch_path("h"), bytes_of_text("four")), 0);
  assert_ok(take_passwords(files));
  ck_assert_str_eq(designator.udp.turn_password, "three");
  ck_assert_str_eq(designator.http_proxy->password, "four");
  designator_free(&designator);
  free(files);
}

TEST(a_value_may_be_quoted_and_is_spelt_out_the_same) {
  setenv("PLENUM_SERVER", "crcHost=there user=u timeout=9", 1);
  char *whole = designator_spell_out("CA = \"/my \"\"own\"\" ca\" timeout=1");
  unsetenv("PLENUM_SERVER");
  assert_ok(designator_parse(whole, &designator));
  ck_assert_str_eq(designator.ca, "/my \"own\" ca");
  ck_assert_str_eq(designator.uri, "sip:there");
  ck_assert_str_eq(designator.user, "u");
  ck_assert_double_eq(designator.timeout, 1);
  designator_free(&designator);
  free(whole);
}

TEST(embedded_has_no_uri) {
  assert_ok(designator_parse("embedded:", &designator));
  ck_assert(designator.embedded && !designator.uri);
  ck_assert_double_eq(designator.timeout, 5);
}

TEST(the_environment_stands_in_for_blank_text) {
  setenv("PLENUM_SERVER", "sip:there user=u", 1);
  assert_ok(designator_parse("", &designator));
  ck_assert_str_eq(designator.uri, "sip:there");
  designator_free(&designator);
  assert_ok(designator_parse("timeout=1", &designator));
  ck_assert_str_eq(designator.uri, "sip:there");
  ck_assert_str_eq(designator.user, "u");
  designator_free(&designator);
  assert_ok(designator_parse("sip:here", &designator));
  ck_assert_ptr_null(designator.user);
  designator_free(&designator);
  setenv("PLENUM_SERVER", "sip:", 1);
  assert_fails(designator_parse(NULL, &designator), PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR,
               "$PLENUM_SERVER: ");
}

static const char *const faults[][2] = {
    {"sip:a colour=red", "\"colour\"; the keys are proxy, user, passwordFile, ca, "},
    {"sip:a password=secret", "cannot hold a password"},
    {"sip:u:secret@a", "nothing before an @"},
    {"sip:a sip:u:secret@b", "more than once"},
    {"sips:a;transport=udp", "does not run over UDP"},
    {"sip:a;transport=sctp", "transport=tcp or transport=tls"},
    {"http://a", "sip:HOST"},
    {"sip:a>b", "not a name or an address"},
    {"sip:a:65536", "0 to 65535"},
    {"sip:a:0", "port 0"},
    {"crcHost=a crcPort=http", "cannot use"},
    {"sip:a crcHost=b", "more than once"},
    {"user=a user=b", "user twice"},
    {"user=\ntimeout=1", "user no value"},
    {"user= timeout=1", "user no value"},
    {"timeout=0", "timeout=0"},
    {"timeout=1,5", "timeout=1,5"},
    {"backlog=0", "backlog=0"},
    {"timeout=nan", "timeout=nan"},
    {"user=\xff", "not UTF-8"},
    {"sips:a proxy=sip:b", "never reached in the clear"},
    {"sip:a key=k", "no certificate="},
    {"sip:a ca=\"a b", "a quote that does not end"},
    {"sip:a ca=a b", "key=\"a value\""},
    {"user=\"a\nb\"", "control characters"},
    {"nameserver=dns.test", "not an IPv4 address"},
    {"sessionExpires=1.5", "whole number"},
    {"keepAlive=0", "keepAlive=0"},
    {"udp=yes", "udp=yes: expected auto, on or off"},
    {"udpPorts=9-8", "udpPorts=9-8: expected the lower port first"},
    {"dscp=64", "dscp=64: expected a number from 0 to 63"},
    {"stun=a:0", "stun=a:0: expected HOST or HOST:PORT"},
    {"turn=a;transport=tcp", "expected HOST or HOST:PORT"},
    {"turn=u:secret@a", "turn= must name a server"},
    {"sip:a turnUser=u", "turnUser=, but no turn="},
    {"sip:a turn=a turnPasswordFile=f", "but no turnUser="},
    {"turn_password=secret", "use turnPasswordFile= or $PLENUM_TURN_PASSWORD"},
    {"httpProxy=web", "httpProxy=web: expected HOST:PORT"},
    {"httpProxy=http://", "expected HOST:PORT"},
    {"httpProxy=https://web:443", "expected HOST:PORT or http://HOST:PORT"},
    {"httpProxy=http://u:secret@web:3128", "nothing before an @"},
    {"httpProxy=web:1 httpProxyUser=u:secret", "cannot have a colon"},
    {"httpProxy=web:1 httpProxyUser=\"a\r\nb\"", "control characters"},
    {"httpProxyPassword=secret", "use httpProxyPasswordFile="},
    {"sip:a httpProxyUser=u", "but no httpProxy="},
    {"sip:a proxy=sip:b;transport=udp httpProxy=web:1", "cannot reach sip:b;transport=udp"},
};

TEST(a_bad_designator_is_explained_and_no_password_is_shown, .rows = COUNT_OF(faults)) {
  assert_fails(designator_parse(faults[_i][0], &designator),
               PLENUM_INVALID_LOCAL_SETTINGS_DESIGNATOR, faults[_i][1]);
  ck_assert_ptr_null(strstr(plenum_last_error(), "secret"));
}
