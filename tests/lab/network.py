"""The lab's own network is what it claims to be."""

import ctypes
import json
import select
import socket
import subprocess
import time

from support import Counters, await_that, lab

CLONE_NEWNET = 0x40000000
HOST, EAST, TURN = "10.0.0.10", "198.51.100.10", "203.0.113.3"


def enter(namespace):
    with open(f"/run/netns/{namespace}") as network:
        assert ctypes.CDLL(None).setns(network.fileno(), CLONE_NEWNET) == 0


def socket_at(namespace, kind=socket.SOCK_DGRAM):
    enter(namespace)
    made = socket.socket(socket.AF_INET, kind)
    enter("internet")
    made.bind(("", 0))
    made.settimeout(30)
    return made


def port_of(bound):
    return bound.getsockname()[1]


def the_nat_maps_each_destination_apart_and_lets_in_only_replies():
    inside = socket_at("east")
    outside = [socket_at("turn") for _ in range(4)]
    seen = []
    for peer in outside:
        inside.sendto(b"out", (TURN, port_of(peer)))
        seen.append(peer.recvfrom(9)[1])
    assert {address for address, _ in seen} == {EAST} and len(set(seen)) > 2, seen

    counters = Counters("east")
    socket_at("rti").sendto(b"stranger", seen[0])
    outside[0].sendto(b"reply", seen[0])
    assert inside.recv(9) == b"reply"
    assert counters.packets()["refused_in"] == 1


def the_firewall_refuses_connections_from_outside():
    """Even from a neighbour who knows the way to the private range."""
    route = ["10.0.0.0/24", "via", EAST]
    subprocess.run(["ip", "route", "add", *route], check=True)
    listener, datagrams = socket_at("east", socket.SOCK_STREAM), socket_at("east")
    listener.listen()
    for address in EAST, HOST:
        counters = Counters("east")
        with socket_at("turn", socket.SOCK_STREAM) as caller:
            caller.setblocking(False)
            caller.connect_ex((address, port_of(listener)))
            socket_at("turn").sendto(b"in", (address, port_of(datagrams)))
            await_that("both were refused", lambda: counters.packets()["refused_in"] >= 2)
            assert select.select([listener, datagrams], [caller], [], 0) == ([], [], [])
    subprocess.run(["ip", "route", "delete", *route], check=True)
    socket_at("east", socket.SOCK_STREAM).connect((HOST, port_of(listener)))


def an_uplink_delays_and_loses_each_way():
    inside, outside = socket_at("east"), socket_at("turn")
    lab("delay", "east", 40)
    start = time.monotonic()
    inside.sendto(b"out", (TURN, port_of(outside)))
    mapping = outside.recvfrom(9)[1]
    assert time.monotonic() - start >= 0.04
    outside.sendto(b"back", mapping)
    inside.recv(9)
    assert time.monotonic() - start >= 0.08

    lab("heal", "east")
    lab("loss", "east", 50)
    counters = Counters("east")
    for _ in range(100):
        inside.sendto(b"out", (TURN, port_of(outside)))
        outside.sendto(b"back", mapping)
    packets = counters.packets()
    lab("heal", "east")
    lost_inward = 100 - packets["udp_in"] - packets["turn_in"]
    assert 10 < lost_inward < 90 and 10 < packets["dropped_by_loss"] - lost_inward < 90, packets


def the_benchmarks_measure_between_the_sites():
    figures = json.loads(lab("bench", "trajectory", "--count", 20, "--json"))
    assert figures["delivered"] == 20 and figures["packets"] > 0, figures
    assert figures["host_sent_bytes_each"] >= figures["udp_bytes_each"] > 24, figures
    lab("delay", "west", 10)
    figures = json.loads(lab("bench", "age", "--count", 20, "--json"))
    lab("heal", "west")
    assert figures["reliable_delivered"] == 20 and figures["received_by_udp"] > 0, figures
    assert figures["best_effort_least_milliseconds"] >= 10, figures


CASES = [the_nat_maps_each_destination_apart_and_lets_in_only_replies,
         the_firewall_refuses_connections_from_outside, an_uplink_delays_and_loses_each_way,
         the_benchmarks_measure_between_the_sites]
