"""Calls from dispatch: as systems word them, repeated, late and malformed. And what NERIS is told of them."""

import json
from datetime import datetime

import pytest
from neris_api_client import models
from support.fireground import BEGAN, COMMAND, ENGINE_4, TRUCK_2, Fireground

from voicepar.drills.report.neris import as_neris
from voicepar.errors import InputError
from voicepar.incident import fold
from voicepar.incident.values import rfc3339

THEN = datetime.fromtimestamp(BEGAN - 120)
CALL = {"number": "27-0041", "address": "12 Birch Lane", "at": rfc3339(BEGAN - 120), "talkgroup": 101}
CALL["units"] = ["Engine 4", "Truck 2"]
ON_101 = {"talkgroups": ("101",)}
PAGES = {
    "Cadpage": f"CALL: FIRE\nADDR: 12 Birch Lane\nCITY: Quarry\nID: 27-0041\nDATE: {THEN:%m/%d/%Y}\n"
    f"TIME: {THEN:%H:%M:%S}\nUNIT: E4 T2\nCH: 101\nINFO: smoke showing\ncaller says unit: 5 is empty",
    "other labels": f"Quarry CAD\r\n\r\nIncident: House fire\r\nCAD #: 27-0041\r\nLocation:\r\n  12 Birch Lane\r\n"
    f"Units : Engine 4,\r\n Truck 2\r\nTime Out = {THEN:%H%M}\r\nTalk Group - 0101\r\n",
    "one line": f"Call Type: Fire Address: 12 Birch Lane Units: E-4/TRUCK 2 CAD #:27-0041 TG:101 Time: {THEN:%I:%M %p}",
    "an e-mail": "<p><b>CFS #:</b> 27-0041 2ND ALARM<br>Loc: 12 Birch Lane<br>Units Assigned: E4 (14:02)<br>"
    f"Additional Units: T2<br>Cancelled Units: M9<br>TG: 101<br>Time: {THEN:%H:%M}<br>"
    "Notes: call back<br>Address: next door</p>",
    "a unit a line": f"Inc# 27-0041\nAddr: 12 Birch Lane\nUnits: E4\nT2\nCh: 101\nDispatched: {THEN:%H:%M}",
    "wrapped": {"incident": CALL | {"address": {"street": "12 Birch Lane"}, "unit": "12"}},
    "another system's JSON": {
        "id": 77,
        "IncidentNumber": "27-0041",
        "full_address": "12 Birch Lane",
        "DispatchDateTime": BEGAN - 120,
        "TacticalChannel": "101",
        "units": [{"UnitID": "E4"}, {"UnitID": "T2"}],
    },
}


def dispatched(profile="default", **changes):
    return Fireground(profile, opened=False).do("dispatch", **CALL | changes)


def summary(fire):
    conditions = fire.incident.conditions
    return (
        conditions.number,
        conditions.name,
        conditions.talkgroups,
        conditions.head_start,
        [*fire.incident.on_their_way],
    )


@pytest.mark.parametrize("form", PAGES)
def test_a_page_reads_like_the_clean_call(form):
    clean = ("27-0041", "12 Birch Lane", ("101",), 121, ["Engine 4", "Truck 2"])
    assert summary(Fireground(opened=False).do("dispatch", page=PAGES[form])) == summary(dispatched()) == clean


def test_a_department_names_its_own_labels_and_channels(tmp_path):
    (tmp_path / "own.yaml").write_text("dispatch_labels: {number: Box, units: [Due]}\nchannels: {Fire Red: 103}")
    fire = Fireground(tmp_path / "own.yaml", opened=False).do("dispatch", page="Box: 9\nDue: E4\nCH: FIRE RED")
    assert summary(fire) == ("9", "9", ("103",), 0, ["Engine 4"])


def test_a_repeat_updates_and_a_late_page_takes_nothing_back():
    fire = dispatched().do("dispatch", **CALL | {"at": rfc3339(BEGAN), "address": "14 Birch Lane", "units": ["M9"]})
    fire.do("release", unit="Truck 2")
    before = len(fire.events)
    assert summary(fire.do("dispatch", **CALL)) == ("27-0041", "14 Birch Lane", ("101",), 121, ["Engine 4", "Medic 9"])
    assert len(fire.events) == before
    assert fold(fire.events).incidents == fire.desk.state.incidents
    assert not fire.do("close_incident").do("dispatch", **CALL).desk.state.incidents


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"number": ""}, "no `number`"),
        ({"at": "soon"}, "time"),
        ({"units": [None]}, "units"),
        ({"address": {}}, "text"),
    ],
)
def test_a_malformed_call_names_its_cause_and_changes_nothing(change, cause):
    fire = Fireground(opened=False)
    with pytest.raises(InputError, match=cause):
        fire.do("dispatch", **CALL | change)
    assert not fire.desk.state.incidents


def test_a_unit_on_its_way_is_never_counted_and_keeps_its_crew_through_a_change_of_shift():
    fire = dispatched()
    crew = fire.desk.state.roster["Truck 2"]
    fire.desk.load_roster([p.with_members(p.members[:1]) for p in fire.desk.state.roster.values()], BEGAN)
    with pytest.raises(InputError, match="not checked in"):
        fire.do("record_par", unit="Truck 2")
    fire.say(ENGINE_4, "Engine 4 on scene", **ON_101).do("start_roll_call").say(ENGINE_4, "We have PAR", **ON_101)
    assert (fire.incident.roll_call.accounted, [*fire.incident.on_their_way]) == (("Engine 4",), ["Truck 2"])
    assert fire.say(TRUCK_2, "Truck 2 on scene", **ON_101).incident.crews["Truck 2"].passport == crew


@pytest.mark.parametrize(("profile", "due"), [("winchester", 1080), ("hamilton-county", 1501)])
def test_the_clock_runs_from_dispatch_or_from_arrival(profile, due):
    fire = dispatched(profile).at(300).say(ENGINE_4, "Engine 4 on scene", **ON_101).at(1600)
    assert fire.of("roll_call.due")[0].at == BEGAN + due


def test_a_call_with_no_talkgroup_takes_the_one_that_its_units_use():
    fire = dispatched(talkgroup="TAC 3").say(ENGINE_4, "Engine 4 on scene", talkgroups=("103",))
    assert [*fire.incident.crews] == ["Engine 4"]


def test_a_page_that_comes_after_the_radio_names_that_incident():
    fire = Fireground(opened=False).say(ENGINE_4, "Engine 4 on scene", **ON_101).do("dispatch", **CALL)
    assert summary(fire) == ("27-0041", "12 Birch Lane", ("101",), 121, ["Truck 2"])


def test_another_call_takes_no_traffic_from_a_fire_and_dispatch_cannot_close_one():
    fire = dispatched().say(ENGINE_4, "Engine 4 on scene", **ON_101).do("start_roll_call")
    first = fire.incident
    fire.do("dispatch", number="27-0042", talkgroup=101, units=["M9"]).say(ENGINE_4, "Engine 4 has PAR", **ON_101)
    assert first.is_par("Engine 4")
    assert "in use by 12 Birch Lane" in fire.alerts("system")[0].message
    assert (
        fire.do("dispatch", number="27-0042", status="closed").do("dispatch", **CALL, status="closed").incident is first
    )


def test_a_cancellation_that_names_some_units_cancels_only_those():
    fire = dispatched(units="Engines 4, 14 and Truck 2").do(
        "dispatch", number="27-0041", units=["T2"], status="cancelled"
    )
    assert [*fire.incident.on_their_way] == ["Engine 4", "Engine 14"]
    assert fire.do("dispatch", number="27-0041", status="closed").do("dispatch", **CALL, status="Reopened").incident


def test_the_neris_fragment_is_what_the_neris_client_accepts():
    fire = dispatched(units=["E4", "T2", "M9"])
    for radio, words in [
        (ENGINE_4, "Engine 4 on scene"),
        (COMMAND, "Battalion 1 is on scene. Truck 2, you are RIT"),
        (ENGINE_4, "Engine 4 has water on the fire"),
        ("7103", "Mayday, Mayday, I am trapped"),
        (COMMAND, "Truck 2, deploy"),
        (COMMAND, "The fire is under control"),
    ]:
        fire.at(fire.t + 29).say(radio, words, **ON_101)
    events = [event for event in fire.do("release", unit="Medic 9").events if event.incident]
    fragment = json.loads(as_neris(events, fire.desk.profile))
    units = {u["reported_unit_id"]: models.IncidentUnitResponsePayload(**u) for u in fragment["unit_responses"]}
    engine, medic = units["Engine 4"], units["Medic 9"]
    assert (engine.dispatch.timestamp(), engine.on_scene.timestamp(), engine.staffing) == (BEGAN - 120, BEGAN + 31, 3)
    assert medic.canceled_enroute and not medic.on_scene
    tactics = models.IncidentTacticTimestampsPayload(**fragment["tactic_timestamps"])
    assert (tactics.water_on_fire.timestamp(), tactics.fire_under_control.timestamp()) == (BEGAN + 91, BEGAN + 181)
    mayday = models.MaydayPayload(**fragment["mayday"]).model_dump(mode="json")
    assert mayday == {"mayday": True, "rit_activated": True, "relative_suppression_time": "DURING_SUPPRESSION"}
