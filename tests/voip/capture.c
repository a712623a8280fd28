#include "voip/capture.h"

#include <arpa/inet.h>
#include <unistd.h>

#include "base/file.h"
#include "support/federation/leftovers.h"
#include "support/suite.h"

enum { POLL_MICROSECONDS = 50000 };

/* NOLINTBEGIN(cert-env33-c): fixed commands. Listing link types opens the interface. */
const char *capturing_is_impossible(void) {
  if (system("command -v tshark >/dev/null") != 0)
    return "tshark is not installed";
  return system("dumpcap -i lo -L >/dev/null 2>&1") == 0 ? NULL
                                                         : "capturing on lo is not permitted";
}
/* NOLINTEND(cert-env33-c) */

void capture_send(const struct capture *capture, const char *text) {
  ck_assert_int_eq(send(capture->socket, text, strlen(text), 0), (ssize_t)strlen(text));
}

bool capture_shows(const struct capture *capture, const char *text) {
  struct buffer bytes = {0};
  bool has_it = file_read(capture->path, SIZE_MAX, &bytes) == 0 && bytes.size &&
                memmem(bytes.data, bytes.size, text, strlen(text));
  buffer_free(&bytes);
  return has_it;
}

/* Packets reach the file late but in order, and tshark says that it has started before it has. */
void capture_catch_up(struct capture *capture) {
  const char *mark = kept_text("mark %u.", ++capture->marks);
  do {
    capture_send(capture, mark);
    usleep(POLL_MICROSECONDS);
  } while (!capture_shows(capture, mark));
}

struct capture capture_start(const char *ports) {
  struct capture capture = {.path = scratch_path("capture.pcapng"),
                            .socket = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
  struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  socklen_t size = sizeof address;
  ck_assert_int_eq(bind(capture.socket, (struct sockaddr *)&address, size), 0);
  ck_assert_int_eq(getsockname(capture.socket, (struct sockaddr *)&address, &size), 0);
  ck_assert_int_eq(connect(capture.socket, (struct sockaddr *)&address, size), 0);
  capture.port = ntohs(address.sin_port);
  const char *filter = kept_text("host 127.0.0.1 and (%s or udp port %d)", ports, capture.port);
  capture.tshark = process_start(
      WORDS("tshark", "-n", "-q", "-p", "-i", "lo", "-f", filter, "-B", "32", "-w", capture.path),
      NULL);
  process_await_log(capture.tshark, "Capturing on");
  capture_catch_up(&capture);
  return capture;
}

void capture_stop(struct capture *capture) {
  capture_catch_up(capture);
  ck_assert_int_eq(process_stop(capture->tshark), 0);
  ck_assert_msg(!strstr(process_log(capture->tshark), "dropped"), "%s",
                process_log(capture->tshark));
  process_free(capture->tshark);
  close(capture->socket);
}

void capture_flip_bits(const struct capture *capture, int port, uint8_t bits) {
  enum { PACKET_BLOCK = 6, IP = 28 + 14, PROTOCOL = IP + 9, UDP = IP + 20, PAYLOAD = UDP + 8 };
  struct buffer file = {0};
  ck_assert_int_eq(file_read(capture->path, SIZE_MAX, &file), 0);
  struct {
    uint32_t type, size;
  } header;
  for (uint8_t *block = file.data; block < file.data + file.size; block += header.size) {
    memcpy(&header, block, sizeof header);
    if (header.type == PACKET_BLOCK && block[PROTOCOL] == IPPROTO_UDP &&
        ((int)load_big_endian(block + UDP, 2) == port ||
         (int)load_big_endian(block + UDP + 2, 2) == port))
      block[PAYLOAD] ^= bits;
  }
  ck_assert_int_eq(file_replace(capture->path, buffer_bytes(&file)), 0);
  buffer_free(&file);
}
