#include <getopt.h>

#include "program.h"

static const struct {
  const char *name, *value, *help;
} known[] = {
    [OPTION_FOM] = {"fom", "FILE", "a FOM module; give the option once for each"},
    [OPTION_CLASS] = {"class", "CLASS", "the object class to use"},
    [OPTION_CARGO] = {"cargo", "N", "the number of items for the seaport (10000)"},
    [OPTION_FLOORS] = {"floors", "N", "list up to N floors of each conference (20)"},
    [OPTION_COUNT] = {"count", "N", "how much a benchmark does; see each"},
    [OPTION_SIZE] = {"size", "BYTES", "the size of each value, at least 8"},
    [OPTION_FEDERATES] = {"federates", "N", "the number of federates"},
    [OPTION_USERS] = {"users", "FILE", "the users file"},
    [OPTION_REALM] = {"realm", "REALM", "the realm of a new users file (plenum)"},
    [OPTION_PASSWORD_FILE] = {"password-file", "FILE", "a file whose first line is the password"},
    [OPTION_HOST] = {"host", "HOST", "a DNS name or IP address to certify; once for each"},
    [OPTION_USER] = {"user", "NAME", "a user to certify; once for each"},
    [OPTION_FROM] = {"from", "CALLER", "a user or SIP URI whose calls are taken; once for each"},
    [OPTION_ONCE] = {"once", NULL, "take one call, and end when its command does"},
    [OPTION_SERVER] = {"server", "DESIGNATOR", "the server's SIP URI, and any settings"},
    [OPTION_JSON] = {"json", NULL, "print one JSON value a line"},
    [OPTION_HELP] = {"help", NULL, "print this help"},
    [OPTION_VERSION] = {"version", NULL, "print the version"},
};

/* What getopt_long returns for an operand, and adds to an option's id. */
enum { OPERAND = 1, FIRST_OPTION = 256 };

static plenum_status parse_number(enum option_id id, uint64_t least, uint64_t most,
                                  uint64_t *number) {
  if (text_parse_number(optarg, most, number) && *number >= least)
    return PLENUM_OK;
  return failure(PLENUM_INVALID_ARGUMENT, "--%s takes a number from %llu to %llu, not \"%s\"",
                 known[id].name, (unsigned long long)least, (unsigned long long)most, optarg);
}

static plenum_status take_option(struct options *options, enum option_id id) {
  options->given |= 1U << id;
  switch (id) {
  case OPTION_FOM:
    array_push(&options->foms, optarg);
    return PLENUM_OK;
  case OPTION_CLASS:
    options->class_name = optarg;
    return PLENUM_OK;
  case OPTION_CARGO:
    return parse_number(id, 1, 1000000, &options->cargo);
  case OPTION_FLOORS:
    return parse_number(id, 0, UINT32_MAX, &options->floors);
  case OPTION_COUNT:
    return parse_number(id, 1, UINT32_MAX, &options->count);
  case OPTION_SIZE:
    return parse_number(id, sizeof(uint64_t), 1 << 30, &options->size);
  case OPTION_FEDERATES:
    return parse_number(id, 1, 10000, &options->federates);
  case OPTION_USERS:
    options->users_file = optarg;
    return PLENUM_OK;
  case OPTION_REALM:
    options->realm = optarg;
    return PLENUM_OK;
  case OPTION_PASSWORD_FILE:
    options->password_file = optarg;
    return PLENUM_OK;
  case OPTION_HOST:
    array_push(&options->hosts, optarg);
    return PLENUM_OK;
  case OPTION_USER:
    array_push(&options->users, optarg);
    return PLENUM_OK;
  case OPTION_FROM:
    array_push(&options->callers, optarg);
    return PLENUM_OK;
  case OPTION_SERVER:
    options->server = optarg;
    return PLENUM_OK;
  case OPTION_JSON:
    options->json = true;
    return PLENUM_OK;
  default:
    return PLENUM_OK;
  }
}

static void take_operand(struct options *options, const char *operand) {
  if (options->verb)
    array_push(&options->operands, operand);
  else
    options->verb = operand;
}

plenum_status options_parse(int argc, char **argv, struct options *options) {
  struct option table[COUNT_OF(known) + 1] = {0};
  for (size_t i = 0; i < COUNT_OF(known); i++)
    table[i] = (struct option){known[i].name, known[i].value ? required_argument : no_argument,
                               NULL, FIRST_OPTION + (int)i};
  /* The "-" lets options follow operands even under POSIXLY_CORRECT. */
  for (int at = optind, got = 0; (got = getopt_long(argc, argv, "-:h", table, NULL)) != -1;
       at = optind) {
    if (got == '?')
      return failure(PLENUM_INVALID_ARGUMENT, "there is no option %s", argv[at]);
    if (got == ':')
      return failure(PLENUM_INVALID_ARGUMENT, "%s needs a value", argv[at]);
    if (got == OPERAND)
      take_operand(options, optarg);
    else
      TRY(take_option(options, got == 'h' ? OPTION_HELP : (enum option_id)(got - FIRST_OPTION)));
  }
  while (optind < argc)
    take_operand(options, argv[optind++]);
  return PLENUM_OK;
}

plenum_status options_check(const struct options *options, unsigned allowed) {
  for (size_t i = 0; i < COUNT_OF(known); i++)
    if (options->given & ~allowed & 1U << i)
      return failure(PLENUM_INVALID_ARGUMENT, "`%s` does not take --%s", options->verb,
                     known[i].name);
  return PLENUM_OK;
}

void options_print_help(unsigned allowed) {
  print_line("Options:");
  for (size_t i = 0; i < COUNT_OF(known); i++)
    if (allowed & 1U << i)
      print_line("  --%s %-*s %s", known[i].name, 20 - (int)strlen(known[i].name),
                 known[i].value ? known[i].value : "", known[i].help);
}
