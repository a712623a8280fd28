#include "command/command.h"
#include "support/suite.h"

static const struct {
  const char *line, *request;
} lines[] = {
    {"update myX a=42 b=\"two words\" tag=hello",
     "{'command':'update','object':'myX','values':{'a':42,'b':'two words'},'tag':'hello'}"},
    {" {\"command\": \"update\", \"object\": \"myX\", \"values\": {\"a\": 42}}\r\n",
     "{'command':'update','object':'myX','values':{'a':42}}"},
    {"update 7 p={\"x\": [1, \"} ]\"]} q=hex:0aff r=007 s= tag=hex:00 # why",
     "{'command':'update','object':'7','values':{'p':{'x':[1,'} ]']},'q':{'hex':'0aff'},"
     "'r':'007','s':''},'tag':{'hex':'00'}}"},
    {"update myX \"tag\"=1 tag=2",
     "{'command':'update','object':'myX','values':{'tag':1},'tag':'2'}"},
    {"update values={\"a\":0.1} object=myX",
     "{'command':'update','values':{'a':0.1},'object':'myX'}"},
    {"subscribe X a passive=true b",
     "{'command':'subscribe','class':'X','attributes':['a','b'],'passive':true}"},
    {"create F a.xml /x=y/b.xml",
     "{'command':'create_federation','federation':'F','modules':['a.xml','/x=y/b.xml']}"},
    {"join \"Øvelse \\\"1\\\"\" modules=[\"a\",\"b\"] type=t A",
     "{'command':'join','federation':'Øvelse \\'1\\'','modules':['a','b'],'type':'t','name':'A'}"},
    {"connect sip:host;transport=tcp", "{'command':'connect','server':'sip:host;transport=tcp'}"},
    {"\treserve-name\ta#1", "{'command':'reserve_name','name':'a#1'}"},
    {"wait discover 2.5", "{'command':'wait','callback':'discover','seconds':2.5}"},
};

TEST(typed_line_becomes_named_arguments, .rows = COUNT_OF(lines)) {
  json_t *request = NULL;
  assert_ok(command_parse_line(lines[_i].line, &request));
  struct buffer text = {0};
  command_put_json(&text, request);
  for (size_t i = 0; i < text.size; i++)
    if (text.data[i] == '"')
      text.data[i] = '\'';
  ck_assert_str_eq(buffer_text(&text), lines[_i].request);
  buffer_free(&text);
  json_decref(request);
}

TEST(blank_line_and_comment_are_no_request) {
  json_t *request = json_null();
  assert_ok(command_parse_line(" \r\n", &request));
  ck_assert_ptr_null(request);
  assert_ok(command_parse_line("  # update \"", &request));
  ck_assert_ptr_null(request);
}

static const struct {
  const char *line, *cause;
} mistakes[] = {
    {"frobnicate", "no command \"frobnicate\""},
    {"join \"F", "not closed"},
    {"update myX a={\"x\":1", "not closed"},
    {"update myX a={x:1}", "not JSON"},
    {"update myX a", "expected NAME=VALUE, not a"},
    {"update myX a=1 a=2", "\"a\" is given twice"},
    {"destroy F G", "G is one word too many"},
    {"destroy F command=quit", "\"command\" is given twice"},
    {"{\"command\":", "not JSON"},
    {"join caf\xe9", "not UTF-8"},
};

TEST(malformed_line_is_refused_with_its_cause, .rows = COUNT_OF(mistakes)) {
  json_t *request = NULL;
  assert_fails(command_parse_line(mistakes[_i].line, &request), PLENUM_INVALID_ARGUMENT,
               mistakes[_i].cause);
  ck_assert_ptr_null(request);
}
