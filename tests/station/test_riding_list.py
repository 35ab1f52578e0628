"""The riding list of a running station."""

from datetime import datetime

import pytest

from voicepar.audio.transmission import Transmission
from voicepar.department.profile import load_profile
from voicepar.drills.replay import Replay
from voicepar.speech.transcript import Transcript
from voicepar.station.riding_list import RidingList

LIST = b"unit,name,radio,from,to\nEngine 4,Basalt,7101,0700,1900\nEngine 4,Flint,7101,1900,0700\nTruck 2,Slate,,,\n"


@pytest.fixture
def day():
    replay = Replay(load_profile(), datetime(2027, 3, 4, 18, 59).timestamp())
    riding_list = RidingList(replay.station)
    riding_list.put(seats := riding_list.read(LIST, "list.csv", print), riding_list.crews(seats), None)
    return replay, riding_list, replay.station.desk.state


def test_the_shift_changes_by_the_clock_and_alters_no_passport_at_an_incident(day):
    replay, riding_list, state = day
    replay.station.obey({"command": "open_incident", "by": "Granite", "units": ["Engine 4"]})
    replay.station.obey({"command": "swap_member", "by": "Granite", "unit": "T2", "member": "Slate", "name": "Onyx"})
    replay.step_to(replay.now() + 61)
    riding_list.change_shift()
    assert [card.names for card in state.roster.values()] == [("Flint",), ("Onyx",)]
    assert [crew.passport.names for crew in state.crews()] == [("Basalt",)]


def test_undo_brings_back_the_other_shifts_too(day):
    replay, riding_list, _ = day
    before, seats = riding_list.seats(), riding_list.read(b"unit,name\nEngine 4,Jade\nTruck 2,Slate", "new.csv", print)
    (loaded,) = riding_list.put(seats, riding_list.crews(seats), "Granite")
    assert replay.station.obey({"command": "undo", "by": "Granite", "of": loaded.id})["ok"]
    assert riding_list.seats() == before


def test_a_radio_that_keeps_speaking_as_one_company_is_proposed_and_not_assigned(day):
    replay, riding_list, state = day
    said = ["Truck 2 to Command, on scene", "Command from Truck 2, going to the roof", "Truck 2 has PAR"]
    for number, words in enumerate(said, 1):
        assert riding_list.proposals() == []
        replay.hear(Transmission(replay.now() + number, radio="8002"), Transcript.typed(words))
    assert riding_list.proposals() == [{"radio": "8002", "unit": "Truck 2", "times": 3}]
    assert not state.carriers("8002", None)
