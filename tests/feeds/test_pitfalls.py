"""Faults that users of real receivers report. Each feed runs for real, without the recogniser."""

import json
import socket
import struct
import time

import numpy as np
import pytest
from support import senders
from support.listening import collect
from support.processes import free_port
from support.senders import send_udp, sidecar, simplestream
from support.sounds import MAYDAY, chunks, joined, par, pcm, samples, save, silence

from voicepar.audio import mdc
from voicepar.audio.transmission import Transmission
from voicepar.errors import InputError
from voicepar.feeds import Surroundings, make_feed
from voicepar.feeds.channel import LiveChannel
from voicepar.feeds.copies import Copies
from voicepar.feeds.recorded.call import Call
from voicepar.feeds.recorded.sdrtrunk_events import parse_row
from voicepar.service.listening.backlog import Backlog

E4, T2 = par("Engine 4"), par("Truck 2")
STEM = "101-1775500000_851012500.0-call_7"


def over_udp(packets, scheme="simplestream", until=lambda found: found.radio == "1" and not found.partial):
    port = free_port(socket.SOCK_DGRAM)
    last = simplestream(E4[:8000], 1, 999) if scheme == "simplestream" else []
    feed, found = collect(f"{scheme}://:{port}", lambda: send_udp(port, [*packets, *last], 0.001), until)
    return feed, [one for one in found if one.radio != "1"]


def radios(found):
    return [transmission.radio for transmission in found]


def test_listeners_bind_to_loopback_unless_told_otherwise():
    assert make_feed("op25://:23456", Surroundings()).endpoint.host == "127.0.0.1"


def test_a_garbage_length_prefix_is_ignored():
    assert radios(over_udp(simplestream(E4, 7101, length=0xDEADBEEF))[1]) == ["7101"]


def test_back_to_back_talkers_are_kept_apart():
    assert radios(over_udp(simplestream(E4, 7101) + simplestream(T2, 7171))[1]) == ["7101", "7171"]


def test_an_id_that_trails_the_voice_replaces_the_last_talkers():
    assert radios(over_udp(simplestream(T2[:4800], 7101) + simplestream(T2[4800:], 7171))[1]) == ["7171"]


@pytest.mark.parametrize("src", [-1, 0, 4294967295])
def test_an_unknown_talker_has_no_id(src):
    assert radios(over_udp(simplestream(E4, src))[1]) == [None]


def test_interleaved_calls_are_kept_apart():
    pairs = zip(simplestream(E4[:16_000], 7101, 101), simplestream(T2[:16_000], 7171, 102), strict=True)
    found = over_udp([packet for pair in pairs for packet in pair])[1]
    assert {(one.radio, one.talkgroups) for one in found} == {("7101", ("101",)), ("7171", ("102",))}


def test_a_patched_call_sent_once_for_each_member_is_heard_once():
    copies = [simplestream(E4, 7101, member, patched_talkgroups=[500, 101]) for member in (500, 101)]
    (found,) = over_udp([packet for pair in zip(*copies, strict=True) for packet in pair])[1]
    assert found.talkgroups == ("500", "101")
    assert found.seconds == pytest.approx(len(E4) / 16_000, abs=0.3)


def test_malformed_packets_are_counted_and_the_feed_goes_on():
    bad = [b"", b"x", b'\0\0\0\0{"src":', *simplestream(silence(0.02), 1, audio_sample_rate="fast")]
    feed, found = over_udp(bad + simplestream(E4, 7101))
    assert (feed.dropped, radios(found)) == (4, ["7101"])


def test_a_squelch_blip_is_no_transmission():
    assert over_udp(simplestream(E4[8000:8900], 7101))[1] == []


def test_the_talkgroup_header_without_json():
    (found,) = over_udp([struct.pack("<I", 101) + data for data in chunks(pcm(E4[:16_000]), 320)])[1]
    assert found.talkgroups == ("101",)


def test_a_long_transmission_is_passed_on_while_it_lasts():
    packets = chunks(pcm(np.tile(samples(MAYDAY), 5)), 320)
    _, (first,) = over_udp(packets, "op25", until=lambda _: True)
    assert (first.glimpse, first.seconds < 1.5) == (True, True)
    _, (longer,) = over_udp(packets, "op25", until=lambda found: not found.glimpse)
    assert (longer.partial, longer.seconds < 5) == (True, True)


def test_the_audio_at_a_pause_is_that_of_the_whole_if_the_pause_is_the_end():
    channel = LiveChannel()
    *_, at_the_pause, whole = (found for block in chunks(joined(E4), 320) for found in channel.hear(block, 100.0))
    assert (at_the_pause.glimpse, whole.partial) == (True, False)
    assert np.array_equal(at_the_pause.audio, whole.audio)


def test_audio_that_op25_discards_is_kept_as_a_fragment():
    assert over_udp([*chunks(pcm(E4), 320), b"\1\0"], "op25", until=lambda one: not one.partial)[1][0].fragment


def in_folder(folder, write, last="7101"):
    return collect(f"folder:{folder}", write, lambda found: found.radio == last and found.audio is not None)


def write_call(folder, talkers, stem=STEM, **fields):
    call, audio = sidecar(talkers, **fields)
    (folder / f"{stem}.wav").write_bytes(audio)
    (folder / f"{stem}.json").write_text(json.dumps(call))


def test_a_half_written_file_is_waited_for(tmp_path):
    def write():
        call, audio = sidecar([(7101, 0, E4)])
        (tmp_path / f"{STEM}.json").write_text(json.dumps(call))
        with (tmp_path / f"{STEM}.wav").open("wb", buffering=0) as file:
            file.write(audio[:20_000])
            time.sleep(1.5)
            file.write(audio[20_000:])

    (found,) = in_folder(tmp_path, write)[1]
    assert (len(found.audio), found.fragment) == (len(E4), False)


def test_audio_written_before_its_sidecar_waits_for_its_ids(tmp_path):
    def write():
        call, audio = sidecar([(7101, 0, E4)])
        (tmp_path / f"{STEM}.wav").write_bytes(audio)
        time.sleep(1)
        (tmp_path / f"{STEM}.json").write_text(json.dumps(call).replace('"tag": ""', '"tag": "a "quoted" name"'))

    assert radios(in_folder(tmp_path, write)[1]) == ["7101"]


def test_encrypted_calls_and_other_files_are_passed_over(tmp_path):
    def write():
        write_call(tmp_path, [(7171, 0, T2)], "101-1775499990_851012500.0-call_6", encrypted=1)
        for name in (f"{STEM}.raw.wav", "101-1775500000_851012500.wav"):
            save(tmp_path / name, T2)
        (tmp_path / "notes.txt").write_text("not a call")
        time.sleep(0.5)
        write_call(tmp_path, [(7101, 0, E4)])

    feed, found = in_folder(tmp_path, write)
    assert (feed.dropped, radios(found)) == (1, ["7101"])


@pytest.mark.parametrize("stem", ["1-1673118015_477787500-call_1", "58910-1580219041_852350000.000000", "my name"])
def test_every_generation_of_file_name(tmp_path, stem):
    assert radios(in_folder(tmp_path, lambda: write_call(tmp_path, [(7101, 0, E4)], stem))[1]) == ["7101"]


def test_the_emergency_flag_is_the_first_talkers_and_comes_before_the_audio(tmp_path):
    found = in_folder(tmp_path, lambda: write_call(tmp_path, [(7171, 0, T2), (7101, 4, E4)], emergency=1))[1]
    assert [(one.radio, one.emergency) for one in found] == [("7171", True), ("7171", False), ("7101", False)]


def test_a_talkers_time_comes_from_the_sidecar_since_pauses_are_cut_out():
    call, _ = sidecar([(7171, 0, T2), (7101, 9, E4)], start=1000)
    assert [one.at for one in Call.from_sidecar(call).transmissions(np.concatenate([T2, E4]), 2000)] == [1000, 1009]


def test_a_call_dated_in_the_future_is_dated_by_its_arrival():
    call, _ = sidecar([(7101, 0, E4)], start=5000)
    assert Call.from_sidecar(call).transmissions(E4, 2000)[0].at < 2000


def test_ids_sent_after_the_voice_are_not_given_to_the_next_talker():
    first, second = (np.concatenate([voice, mdc.modulate(1, 0, radio)]) for voice, radio in ((T2, 7171), (E4, 7101)))
    call, _ = sidecar([(-1, 0, first), (7171, 3, second)])
    found = Call.from_sidecar(call).transmissions(np.concatenate([first, second]), time.time() + 10)
    assert radios(found) == ["7171", "7101"]


def test_two_talkers_with_no_id_in_one_call_are_cut_apart():
    assert len(Call(1000).transmissions(joined(T2, E4), 2000)) == 2


@pytest.mark.parametrize(
    ("event", "details", "pressed"),
    [
        ("EMERGENCY", "", True),
        ("Group Call", "PHASE 1 CHANNEL GRANT PRI3 EMERGENCY", True),
        ("Group Call", "PHASE 1 CHANNEL GRANT PRI3", False),
        ("Response", "ACKNOWLEDGE EMERGENCY ALARM", True),
        ("EMERGENCY", "EMERGENCY ALARM CANCELLED", False),
    ],
)
def test_which_rows_of_an_event_log_are_emergencies(event, details, pressed):
    assert bool(parse_row(senders.event_row(event, "7101", 101, details))) == pressed


def call(audio, at=0.0, radio="7101", source="north", talkgroup="101"):
    return Transmission(at, audio, radio=radio, source=source, talkgroups=(talkgroup,))


@pytest.mark.parametrize(
    ("second", "counts"),
    [
        (call(0.5 * E4[160:], 2.5, source="south"), False),
        (call(E4, 0.2, talkgroup="102"), False),
        (call(E4, 0.2, radio=None, source="scanner"), False),
        (call(T2, 0.4, radio="7171"), True),
        (call(T2, 0.4), True),
        (call(E4, 4), True),
    ],
    ids=["another site", "another talkgroup", "another feed", "a quick reply", "other words", "said again"],
)
def test_a_copy_counts_once_and_two_replies_count_twice(second, counts):
    copies = Copies()
    assert copies.first_hearing(call(E4), None)
    assert bool(copies.first_hearing(second, None)) == counts


def test_in_a_backlog_the_newest_and_a_radio_in_trouble_go_first():
    backlog = Backlog()
    for number in range(10):
        backlog.add(call(E4, number, str(number)))
    assert backlog.next().transmission.radio == "9"
    backlog.favour("7103")
    backlog.add(call(E4, 10, "7103"))
    backlog.add(call(E4, 11, "11"))
    assert backlog.next().transmission.radio == "7103"


@pytest.mark.parametrize(
    ("spec", "cause"),
    [("radio", "KIND:WHERE"), ("stdin:fast", "rate"), ("op25://nowhere", "HOST:PORT"), ("folder:x#speed=2", "speed")],
)
def test_a_bad_feed_names_its_cause(spec, cause):
    with pytest.raises(InputError, match=cause):
        make_feed(spec, Surroundings())


def test_a_streams_password_is_not_in_its_name():
    assert make_feed("http://me:secret@127.0.0.1/live?key=secret", Surroundings()).name == "http://127.0.0.1/live"
