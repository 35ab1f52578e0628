"""A person's commands, and units that come, go and change in the middle of a roll call."""

import pytest
from support.fireground import COMMAND, ENGINE_4, ENGINE_14, OFFICERS, TRUCK_2, Fireground

from voicepar.errors import InputError
from voicepar.incident.state import State
from voicepar.station.views import roll_call_view


@pytest.fixture
def fire():
    return Fireground().roll_call()


def test_a_unit_that_joins_is_expected(fire):
    fire.do("check_in", unit="Engine 77", members=[{"name": "Chalk"}, {"name": "Coal"}])
    assert "Engine 77" in fire.incident.roll_call.unaccounted
    assert fire.say(None, "Engine seventy-seven has PAR of two").statuses == {"Engine 77": "par"}


def test_a_split_keeps_every_member_in_the_count(fire):
    people = roll_call_view(fire.incident, fire.desk.state)["people_expected"]
    fire.do("split", unit="Truck 2").say(TRUCK_2, "Truck 2 has PAR")
    assert "Truck 2 B" in fire.incident.roll_call.unaccounted
    assert roll_call_view(fire.incident, fire.desk.state)["people_expected"] == people


def test_rejoining_a_team_that_has_not_answered_takes_back_the_par(fire):
    fire.do("split", unit="Truck 2").say(TRUCK_2, "Truck 2 has PAR").do("rejoin", unit="Truck 2")
    assert fire.statuses == {}
    assert len(fire.incident.crews["Truck 2"].passport.members) == 4


def test_a_unit_that_leaves_still_owes_its_par(fire):
    fire.do("release", unit="Medic 9").at(300)
    assert "Medic 9" in {alert.unit for alert in fire.alerts("missing_crew")}


def test_a_member_moved_to_a_crew_that_has_answered_is_not_covered(fire):
    fire.say(ENGINE_4, "Engine 4 is PAR").do("move_member", unit="Engine 14", member="Jasper", to="Engine 4")
    assert fire.statuses == {}


def test_a_par_can_be_taken_back_even_from_a_complete_roll_call(fire):
    for unit in OFFICERS:
        fire.do("record_par", unit=unit)
    assert fire.do("reject_par", unit="E-4").incident.open_roll_call.unaccounted == ("Engine 4",)


def test_ending_a_roll_call_names_who_never_answered(fire):
    fire.say(ENGINE_4, "Engine 4 is PAR").do("end_roll_call")
    assert len(fire.alerts("missing_crew")) == 4


def test_a_cleared_alert_can_be_reopened(fire):
    (alert,) = fire.press("7103").alerts("emergency_button")
    fire.do("clear_alert", alert=alert.alert).do("record_par", unit="Engine 4").do("reopen_alert", alert=alert.alert)
    assert fire.alerts("emergency_button")[0].member == "Quartz"
    assert fire.status("Engine 4") == "unconfirmed"


@pytest.mark.parametrize(
    ("radio", "said", "undo"),
    [
        (COMMAND, "We are going defensive", {"command": "set_conditions", "strategy": "offensive"}),
        (COMMAND, "The fire is under control", {"command": "set_conditions", "under_control": False}),
        (TRUCK_2, "Emergency traffic, wires down", {"command": "set_conditions", "air_restricted": False}),
        (ENGINE_4, "Engine 4 is assuming command", {"command": "transfer_command", "unit": "Battalion 1"}),
        (COMMAND, "Engine 4, take the roof", {"command": "assign", "unit": "Engine 4", "assignment": None}),
        (COMMAND, "Engine 4, you are released", {"command": "check_in", "unit": "Engine 4"}),
        (TRUCK_2, "Truck 2 is splitting into two teams", {"command": "rejoin", "unit": "Truck 2"}),
        (COMMAND, "Command is terminated", {"command": "reopen_incident"}),
    ],
)
def test_what_speech_changes_a_person_can_undo(radio, said, undo):
    def standing(state: State):
        return [
            (incident.conditions, {crew.unit: (crew.assignment, crew.passport.names) for crew in incident.on_scene})
            for incident in state.incidents.values()
        ]

    fire = Fireground().do("set_conditions", strategy="offensive")
    before = standing(fire.desk.state)
    assert standing(fire.say(radio, said).desk.state) != before
    assert standing(fire.do(**undo).desk.state) == before
    assert fire.events[-1].by == "Chief"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ({"command": "record_par", "unit": "Engine 99"}, "Engine 99 is not checked in"),
        ({"command": "reject_par", "unit": "Engine 4"}, "no PAR to reject"),
        ({"command": "clear_alert", "alert": "nothing"}, "no alert nothing"),
        ({"command": "split", "unit": "Engine 4"}, "name the members"),
        ({"command": "open_incident"}, "in use"),
        ({"command": "launch"}, "launch"),
        ({"command": "assign", "unit": "Engine 4"}, "assignment"),
        ({"command": "add_member", "unit": "Engine 4", "member": {"name": "Coal", "radio": "7111"}}, "with Flint"),
    ],
)
def test_a_bad_command_names_its_cause_and_changes_nothing(fire, command, cause):
    before = fire.desk.state.copy()
    with pytest.raises(InputError, match=cause):
        fire.do(**command)
    assert fire.desk.state == before


def test_incidents_on_different_talkgroups_keep_apart():
    fire = Fireground(opened=False)
    fire.say(ENGINE_4, "Engine 4 is establishing command", talkgroups=("101",))
    fire.say(TRUCK_2, "Truck 2 is on scene", talkgroups=("101",))
    fire.say(ENGINE_14, "Engine 14 is establishing command", talkgroups=("102",))
    fire.say(ENGINE_4, "Command to all companies, give me a PAR", talkgroups=("101",))
    fire.say(TRUCK_2, "Truck 2 has PAR", talkgroups=("500", "101"))
    first, second = fire.desk.state.incidents.values()
    assert first.roll_call.accounted == ("Truck 2",)
    assert (second.roll_call, second.conditions.command) == (None, "Engine 14")


def test_a_forgotten_incident_closes_itself():
    assert Fireground(close_after=3600).say(COMMAND, "Copy").at(3700).of("incident.closed")


def test_a_talkgroup_typed_with_a_leading_zero_is_the_one_on_the_air():
    fire = Fireground(opened=False)
    fire.do(command="open_incident", talkgroups=["0101"])
    fire.say(ENGINE_4, "Engine 4 is establishing command", talkgroups=("101",))
    assert [incident.conditions.command for incident in fire.desk.state.incidents.values()] == ["Engine 4"]
