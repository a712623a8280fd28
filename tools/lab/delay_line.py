"""Usage: delay_line.py DEVICE MILLISECONDS

Makes a TUN device that gives back each packet that is routed to it, that much later. Not every
kernel has netem."""

import collections
import fcntl
import os
import select
import struct
import sys
import time

TUNSETIFF = 0x400454CA
IFF_TUN, IFF_NO_PI = 0x0001, 0x1000
LARGEST_PACKET = 65535


def open_device(name: str) -> int:
    device = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(device, TUNSETIFF, struct.pack("16sH22x", name.encode(), IFF_TUN | IFF_NO_PI))
    return device


def delay_packets(device: int, seconds: float) -> None:
    line: collections.deque[tuple[float, bytes]] = collections.deque()
    while True:
        while line and line[0][0] <= time.monotonic():
            os.write(device, line.popleft()[1])
        wait = max(line[0][0] - time.monotonic(), 0) if line else None
        if select.select([device], [], [], wait)[0]:
            line.append((time.monotonic() + seconds, os.read(device, LARGEST_PACKET)))


if __name__ == "__main__":
    tun = open_device(sys.argv[1])
    print("ready", flush=True)
    delay_packets(tun, float(sys.argv[2]) / 1000)
