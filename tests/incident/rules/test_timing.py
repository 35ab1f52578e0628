"""The timing table in docs/procedures.md, row by row."""

import pytest
from support.fireground import COMMAND, ENGINE_4, ENGINE_14, OFFICERS, RESCUE_4, TRUCK_2, Fireground

from voicepar.station.views import roll_call_view

MAYDAY = "Mayday mayday mayday, I am trapped in the basement"


@pytest.fixture
def fire():
    return Fireground()


@pytest.mark.parametrize(
    ("radio", "said", "reason"),
    [
        ("7103", MAYDAY, "mayday"),
        (TRUCK_2, "The roof has collapsed", "hazard_event"),
        (COMMAND, "We are going defensive", "defensive"),
        (COMMAND, "All companies abandon the building", "evacuate"),
        (COMMAND, "The fire is under control", "under_control"),
        (ENGINE_4, "Engine 4, primary search is all clear", "all_clear"),
    ],
)
def test_a_trigger_makes_a_roll_call_due_and_then_overdue(fire, radio, said, reason):
    assert [due.reason for due in fire.say(radio, said).of("roll_call.due")] == [reason]
    assert not fire.at(60.9).alerts("roll_call_overdue")
    assert fire.at(61).alerts("roll_call_overdue")
    assert not fire.roll_call().alerts("roll_call_overdue")


def test_the_clock_gives_time_marks_and_a_roll_call(fire):
    assert [(mark.minutes, mark.t) for mark in fire.at(1200).of("time_mark")] == [(10, 600), (20, 1200)]
    assert [(due.reason, due.t) for due in fire.of("roll_call.due")] == [("timer", 1200)]


def test_command_starts_a_roll_call_of_all_but_itself(fire):
    assert fire.roll_call().of("roll_call.started")[0].expected == tuple(OFFICERS)


def test_command_starts_a_roll_call_of_those_asked(fire):
    fire.say(COMMAND, "Engine 4 and Truck 2, give me a PAR")
    assert fire.of("roll_call.started")[0].expected == ("Engine 4", "Truck 2")


def test_the_board_starts_a_roll_call(fire):
    assert fire.do("start_roll_call").of("roll_call.started")[0].by == "Chief"


def test_a_reply_starts_the_roll_call_that_is_due(fire):
    fire.at(1205).say(ENGINE_4, "Engine 4 is PAR")
    assert fire.of("roll_call.started")[0].expected == tuple(OFFICERS)
    assert fire.statuses == {"Engine 4": "par"}


def test_a_roll_call_completes_when_all_have_answered(fire):
    fire.roll_call()
    for unit, radio in OFFICERS.items():
        assert not fire.of("roll_call.completed")
        fire.say(radio, f"{unit} has PAR")
    assert [event.outcome for event in fire.of("roll_call.completed")] == ["complete"]


def test_a_trigger_during_a_roll_call_makes_earlier_answers_stale(fire):
    fire.roll_call().say(ENGINE_4, "Engine 4 is PAR").say(TRUCK_2, "The roof has collapsed")
    fire.say(ENGINE_14, "Engine 14 is PAR")
    assert len(fire.of("roll_call.started")) == 1
    assert fire.incident.dues
    assert roll_call_view(fire.incident, fire.desk.state)["stale"] == ["Engine 4"]


def test_asking_again_within_30_seconds_is_a_repeat(fire):
    fire.roll_call().say(ENGINE_4, "Engine 4 is PAR").at(29).roll_call()
    assert len(fire.of("roll_call.started")) == 1
    assert fire.statuses == {"Engine 4": "par"}


def test_asking_again_later_starts_a_new_roll_call(fire):
    fire.roll_call().say(ENGINE_4, "Engine 4 is PAR").at(31).roll_call()
    assert [event.outcome for event in fire.of("roll_call.completed")] == ["incomplete"]
    assert (fire.incident.roll_call.number, fire.statuses) == (2, {})


def test_a_par_with_no_roll_call_is_only_a_contact(fire):
    fire.say(ENGINE_4, "Engine 4 is PAR")
    assert [event.unit for event in fire.of("unit.reported")] == ["Engine 4"]
    assert fire.roll_call().statuses == {}


def test_a_unit_called_by_name_is_missing_after_60_seconds(fire):
    fire.say(COMMAND, "Engine 14, take the basement").roll_call().say(COMMAND, "Engine 14, give me a PAR")
    assert not fire.at(62.9).alerts("missing_crew")
    (alert,) = fire.at(63).alerts("missing_crew")
    assert (alert.unit, alert.members, alert.last_known) == ("Engine 14", ("Flint", "Shale", "Jasper"), "Basement")
    assert fire.statuses == {"Engine 14": "overdue"}
    assert fire.incident.open_roll_call


def test_any_unit_is_missing_after_90_seconds_and_10_for_each(fire):
    fire.roll_call().say(ENGINE_4, "Engine 4 is PAR").say(ENGINE_4, "Truck 2 is PAR")
    assert not fire.at(140.9).alerts("missing_crew")
    assert {alert.unit for alert in fire.at(141).alerts("missing_crew")} == set(OFFICERS) - {"Engine 4"}
    assert (fire.status("Truck 2"), fire.status("Medic 9")) == ("unconfirmed", "overdue")


def test_last_known_is_a_place_that_the_crew_gave(fire):
    fire.say(COMMAND, "Engine 14, take the basement").say(ENGINE_14, "Engine 14, we have fire on the second floor")
    fire.say(COMMAND, "Engine 14, give me a PAR").at(100)
    assert fire.alerts("missing_crew")[0].last_known == "second floor"


def test_an_overdue_unit_that_answers_clears_its_alert(fire):
    fire.roll_call().at(200).say(ENGINE_4, "Engine 4 is PAR")
    assert fire.status("Engine 4") == "par"
    assert "Engine 4" not in {alert.unit for alert in fire.alerts("missing_crew")}


def test_three_unanswered_calls(fire):
    for t in (0, 12, 24):
        fire.at(t).say(COMMAND, "Command to Engine 14")
    assert not fire.at(34.9).alerts()
    assert [(alert.kind, alert.unit) for alert in fire.at(35).alerts()] == [("unanswered_call", "Engine 14")]
    assert fire.of("roll_call.due")


def test_an_answer_breaks_the_run_of_calls(fire):
    for t in (0, 12, 24):
        fire.at(t).say(COMMAND, "Command to Engine 14")
        if t == 12:
            fire.say(ENGINE_14, "Go ahead")
    assert not fire.at(60).alerts()


def test_commands_answer_acknowledges_a_mayday_which_stays_open(fire):
    fire.say("7103", MAYDAY).say(COMMAND, "Engine 4, Command copies your Mayday").at(30)
    assert len(fire.of("alert.acknowledged")) == len(fire.alerts("mayday")) == 1
    assert not fire.of("alert.escalated")


def test_a_person_acknowledges_a_mayday_which_stays_open(fire):
    (alert,) = fire.say("7103", MAYDAY).alerts("mayday")
    assert fire.do("acknowledge_alert", alert=alert.alert).of("alert.acknowledged")[0].by == "Chief"
    assert fire.alerts("mayday")


@pytest.mark.parametrize("call", [lambda fire: fire.say("7103", MAYDAY), lambda fire: fire.press("7103")])
def test_an_emergency_escalates_after_10_seconds(fire, call):
    assert not call(fire).at(10.9).of("alert.escalated")
    assert len(fire.at(50).of("alert.escalated")) == 1


@pytest.mark.parametrize(
    ("radio", "said"),
    [
        ("7103", "Mayday mayday, I am low on air"),
        (COMMAND, "All units, we have a Mayday in the basement"),
        (None, "Dispatch to all units, a Mayday has been declared"),
        (RESCUE_4, "Rescue 4 has reached the Mayday firefighter"),
    ],
)
def test_more_talk_of_a_mayday_is_added_to_it(fire, radio, said):
    assert len(fire.say("7103", MAYDAY).say(radio, said).alerts("mayday")) == 1
    assert fire.of("alert.updated")[0].evidence.text == said


@pytest.mark.parametrize("radio", ["7173", ENGINE_4, "9999"])
def test_a_call_from_another_radio_is_a_second_mayday(fire, radio):
    assert [alert.radio for alert in fire.say("7103", MAYDAY).say(radio, MAYDAY).alerts("mayday")] == ["7103", radio]
