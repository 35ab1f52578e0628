"""Who a PAR counts for: the table in docs/procedures.md, row by row."""

import pytest
from support.fireground import COMMAND, ENGINE_4, ENGINE_14, RESCUE_4, TRUCK_2, Fireground

from voicepar.speech.transcript import Transcript, Word


@pytest.fixture
def fire():
    return Fireground().roll_call()


@pytest.fixture
def division():
    fire = Fireground().do("assign", unit="Rescue 4", assignment="Division A", supervises=True)
    fire.say(COMMAND, "Engine 4, report to Division A").say(COMMAND, "Truck 2, report to Division A")
    return fire.roll_call()


@pytest.mark.parametrize("radio", [ENGINE_4, "7103", None])
def test_named_on_its_own_radio_or_with_no_id(fire, radio):
    assert fire.say(radio, "Engine 4 is PAR").statuses == {"Engine 4": "par"}


def test_nameless_on_its_own_radio(fire):
    assert fire.say(ENGINE_4, "We're PAR").statuses == {"Engine 4": "par"}


def test_nameless_with_no_id_counts_for_the_unit_just_called(fire):
    fire.say(None, "Command to Truck 2, give me a PAR").say(None, "We're PAR")
    assert fire.statuses == {"Truck 2": "par"}


def test_nameless_with_no_id_otherwise_counts_for_nobody(fire):
    assert fire.say(None, "We're PAR").statuses == {}
    assert fire.say(None, "Command to Truck 2, give me a PAR").at(40).say(None, "We're PAR").statuses == {}


def test_a_second_nameless_reply_is_not_the_called_units(fire):
    fire.say(None, "Command to Truck 2, give me a PAR").say(None, "Stand by").say(None, "We're PAR")
    assert "par" not in fire.statuses.values()


@pytest.mark.parametrize(("radio", "shown"), [(ENGINE_14, "Engine 14"), ("9999", "9999")])
def test_named_on_another_radio_shows_the_disagreement(fire, radio, shown):
    assert fire.say(radio, "Engine 4 is PAR").statuses == {"Engine 4": "unconfirmed"}
    assert shown in fire.of("unit.status")[-1].evidence.note


@pytest.mark.parametrize("radio", [RESCUE_4, None])
def test_a_supervisor_names_units(division, radio):
    division.say(radio, "Division A has PAR on Engine 4 and Truck 2")
    assert division.statuses == {"Engine 4": "par", "Truck 2": "par"}


@pytest.mark.parametrize("radio", [RESCUE_4, None])
def test_a_supervisor_answers_for_the_division(division, radio):
    division.say(radio, "Division A is PAR")
    assert division.statuses == {"Engine 4": "par", "Truck 2": "par", "Rescue 4": "par"}


def test_only_the_supervisor_answers_for_the_division(division):
    assert set(division.say(ENGINE_14, "Division A is PAR").statuses.values()) == {"unconfirmed"}


def test_a_supervisors_exception_is_left_out(division):
    division.say(RESCUE_4, "Division A has PAR except Truck 2")
    assert division.status("Engine 4") == "par"
    assert division.status("Truck 2") != "par"


def test_a_low_count_is_short_and_raises_an_alert(fire):
    assert fire.say(TRUCK_2, "Truck 2 has PAR of 3").statuses == {"Truck 2": "short"}
    (alert,) = fire.alerts("missing_crew")
    assert (alert.unit, alert.members) == ("Truck 2", ("Slate", "Pumice", "Garnet", "Onyx"))


def test_someone_declared_outside_makes_up_a_low_count(fire):
    assert fire.say(TRUCK_2, "Truck 2 has PAR, three inside, one at the pump").statuses == {"Truck 2": "par"}


def test_a_tag_turned_outside_makes_up_a_low_count(fire):
    assert fire.say(ENGINE_4, "Engine 4 has PAR of 2").statuses == {"Engine 4": "par"}


def test_a_high_count_is_unconfirmed(fire):
    assert fire.say(ENGINE_14, "Engine 14 has PAR of 5").statuses == {"Engine 14": "unconfirmed"}


def test_a_visitor_explains_a_high_count_and_accounts_for_nobody_else(fire):
    fire.say(ENGINE_14, "Engine 14 has PAR of 4, one extra from Rescue 4")
    assert fire.statuses == {"Engine 14": "par"}


def unclear():
    return Transcript((Word("mumble", 0.05), Word("static", 0.1)))


def test_a_read_back_counts_after_the_crew_spoke(fire):
    fire.hear("7103", unclear()).say(COMMAND, "Copy, Engine 4 is PAR")
    assert fire.statuses == {"Engine 4": "par"}


def test_a_read_back_alone_is_unconfirmed(fire):
    assert fire.say(COMMAND, "Copy, Engine 4 is PAR").statuses == {"Engine 4": "unconfirmed"}


def test_a_read_back_after_15_seconds_is_unconfirmed(fire):
    fire.hear(ENGINE_4, unclear()).at(20).say(COMMAND, "Copy, Engine 4 is PAR")
    assert fire.statuses == {"Engine 4": "unconfirmed"}


@pytest.mark.parametrize("said", ["Stand by, still counting", "Negative", "Engine 4 is missing one"])
def test_a_read_back_does_not_overrule_the_crew(fire, said):
    assert fire.say(ENGINE_4, said).say(COMMAND, "Copy, Engine 4 is PAR").status("Engine 4") != "par"


def test_no_par_with_an_open_mayday(fire):
    fire.say("7103", "Mayday mayday mayday").say(ENGINE_4, "Engine 4 is PAR")
    assert fire.statuses == {"Engine 4": "unconfirmed"}


def test_no_par_with_an_open_emergency_button(fire):
    assert fire.press("7103").say(ENGINE_4, "Engine 4 is PAR").statuses == {"Engine 4": "unconfirmed"}


def test_a_mayday_takes_back_an_earlier_par(fire):
    assert fire.say(ENGINE_4, "Engine 4 is PAR").say("7103", "Mayday").statuses == {"Engine 4": "unconfirmed"}


def test_one_member_does_not_answer_for_the_company(fire):
    assert fire.say("7102", "Engine 4 Apparatus is PAR").statuses == {"Engine 4": "unconfirmed"}


def test_speech_not_understood_marks_the_company_as_keyed_up(fire):
    fire.hear(ENGINE_4, unclear(), clip="clip")
    assert fire.statuses == {}
    assert fire.incident.roll_call.answers["Engine 4"].keyed_up.clip == "clip"
    assert fire.of("transmission")[-1].unheard


def test_part_of_a_transmission_is_never_sure(fire):
    assert fire.say(ENGINE_4, "Engine 4 is PAR", fragment=True).statuses == {"Engine 4": "unconfirmed"}
