/* What a process uses, as Linux reports it. */
#include <dirent.h>
#include <math.h>

#include "base/file.h"
#include "bench/bench.h"

enum { STATUS_BYTES = 64 << 10 };

static double status_bytes(pid_t process, const char *key) {
  char *path = format_text("/proc/%d/status", process);
  struct buffer status = {0};
  const char *line =
      file_read(path, STATUS_BYTES, &status) == 0 ? strstr(buffer_text(&status), key) : NULL;
  double bytes = line ? strtod(line + strlen(key), NULL) * 1024 : NAN;
  buffer_free(&status);
  free(path);
  return bytes;
}

double resident_bytes(pid_t process) {
  return status_bytes(process, "VmRSS:");
}

double peak_resident_bytes(pid_t process) {
  return status_bytes(process, "VmHWM:");
}

double processor_seconds(pid_t process) {
  clockid_t clock = 0;
  struct timespec used;
  if (!process || clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &used) != 0)
    return NAN;
  return (double)used.tv_sec + (double)used.tv_nsec / SECOND;
}

double open_descriptors(pid_t process) {
  char *path = format_text("/proc/%d/fd", process);
  DIR *folder = opendir(path);
  free(path);
  if (!folder)
    return NAN;
  double count = 0;
  for (const struct dirent *entry; (entry = readdir(folder));)
    count += entry->d_name[0] != '.';
  closedir(folder);
  return count;
}

/* The file has a line of names and then a line of numbers, both of which start with the label. */
static double find_statistic(const char *text, const char *label, const char *name) {
  const char *names = strstr(text, label), *number = names ? strstr(names + 1, label) : NULL;
  const char *named = number ? strstr(names, name) : NULL;
  if (!named)
    return NAN;
  for (; names <= named && number; names++)
    if (*names == ' ')
      number = strchr(number + 1, ' ');
  return number ? strtod(number, NULL) : NAN;
}

struct ip_bytes count_ip_bytes(void) {
  struct buffer text = {0};
  file_read("/proc/self/net/netstat", STATUS_BYTES, &text);
  struct ip_bytes bytes = {find_statistic(buffer_text(&text), "IpExt:", " OutOctets"),
                           find_statistic(buffer_text(&text), "IpExt:", " InOctets")};
  buffer_free(&text);
  return bytes;
}
