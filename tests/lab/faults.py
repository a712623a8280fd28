"""Things go wrong in the middle of traffic."""

import contextlib

from support import Counters, Traffic, airspace, await_that, join_airspace, lab, pass_value


def await_datagrams(*federates):
    """Until each has had more by UDP than it has now."""
    for federate in federates:
        goal = federate.path()["messages_received"] + 5
        await_that(f"{federate.site} heard by UDP",
                   lambda: federate.path()["messages_received"] >= goal)


def await_resumption(federate):
    await_that(f"{federate.site} resumed", lambda: federate.path()["resumptions"])


@contextlib.contextmanager
def conversation():
    """Traffic both ways, which must go on after the block."""
    with airspace() as (east, west), Traffic(east, west) as there, Traffic(west, east) as back:
        there.await_more()
        back.await_more()
        yield east, west
        there.await_more()
        back.await_more()


def survive(fault):
    with conversation() as (east, west):
        await_datagrams(east, west)
        lab(fault, "east")
        await_resumption(east)
        await_datagrams(east, west)
        assert west.path()["resumptions"] == 0


def a_federate_survives_a_reset():
    survive("cut")


def a_federate_survives_the_loss_of_its_nat_mappings():
    survive("remap")


def a_federate_survives_a_new_public_address():
    survive("renumber")


def a_federate_survives_a_new_address_of_its_own():
    survive("move")


def a_federate_that_only_listens_survives_the_loss_of_its_nat_mappings():
    with airspace() as (east, west), Traffic(west, east) as traffic:
        await_datagrams(east)
        lab("remap", "east")
        await_resumption(east)
        await_datagrams(east)
        traffic.await_more()


def a_restart_of_the_http_proxy_is_survived():
    with conversation() as (_, west):
        lab("restart", "tinyproxy")
        await_resumption(west)


def a_restart_of_the_sip_proxy_disturbs_nothing():
    with conversation() as (east, west):
        await_datagrams(east, west)
        lab("restart", "kamailio")
        newcomer = join_airspace("west", east.federation, "newcomer")
        east.await_callback("discover")
        assert newcomer.leave() == 0
        await_datagrams(east, west)
        assert (east.path()["resumptions"], west.path()["resumptions"]) == (0, 0)
        lab("renumber", "east")  # UDP can come back only if the dialog has outlasted the proxy
        await_resumption(east)
        await_datagrams(east)


def best_effort_data_takes_the_stream_when_udp_is_closed():
    with conversation() as (east, west):
        await_datagrams(east, west)
        lab("mode", "tcp")
        assert east.path()["resumptions"] == 0
    lab("mode", "udp")


def a_partition_shorter_than_the_grace_period_is_survived():
    with conversation() as (east, west):
        lab("partition", "east")
        await_that("east noticed", lambda: east.path()["is_resuming"])
        lab("heal", "east")
        await_resumption(east)
        await_datagrams(east, west)


def a_partition_longer_than_the_grace_period_resigns_the_federate():
    with airspace(east_leaves_with=1) as (east, west):
        east.do("set_resign_directive delete_objects")
        west.do("subscribe_interaction HLAreportFederateLost")
        for federate in east, west:
            federate.do("enable_regulation 1")
            federate.await_callback("regulation_enabled")
        west.do("enable_constraint")
        west.await_callback("constraint_enabled")
        west.do("advance 5")  # which east holds back
        lab("partition", "east")
        assert not west.got("time_granted")

        assert west.await_callback("receive")["values"]["HLAfederateName"] == "east"
        assert west.await_callback("remove")["object"] == "east"
        assert west.await_callback("time_granted")["time"] == 5
        east.await_callback("connection_lost")

        lab("heal", "east")
        successor = join_airspace("east", east.federation, "successor")
        with Traffic(west, successor) as traffic:
            traffic.await_more()
        assert successor.leave() == 0


def packets_stay_under_a_small_mtu_that_nothing_reports():
    mtu = 1000
    lab("mtu", "east", mtu)
    with airspace() as (east, west):
        def goes_by_udp(size):
            return pass_value(east, west, size) + pass_value(west, east, size)

        await_that("the MTU was found", lambda: all(goes_by_udp(mtu - 80)))
        for size in range(mtu - 80, mtu - 56):
            goes_by_udp(size)
        for size in mtu - 56, mtu, 1400, 5000:  # with 56 bytes of headers, none of these fits
            sent, _, _, received = goes_by_udp(size)
            assert not sent and not received, size
        assert mtu - 24 < east.path()["mtu"] <= mtu, east.path()
        assert Counters("east").start["dropped_by_mtu"][0] > 0  # the probes
    lab("heal", "east")
