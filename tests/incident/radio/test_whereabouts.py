"""Nobody goes uncounted: assignments, the hazard zone, name tags, strangers, and what the procedures chase."""

import pytest
from support.fireground import COMMAND, ENGINE_4, ENGINE_14, OFFICERS, RESCUE_4, TRUCK_2, Fireground

from voicepar.station.views import roll_call_view

DRIVER = "7102"


def assignments(fire):
    return {unit: crew.assignment for unit, crew in fire.incident.crews.items() if crew.assignment}


@pytest.mark.parametrize(
    ("said", "assigned"),
    [
        (
            "Engine 4, Engine 14 and Truck 2, report to Division C",
            dict.fromkeys(["Engine 4", "Engine 14", "Truck 2"], "Division C"),
        ),
        ("Truck 2, primary search second floor", {"Truck 2": "Second Floor"}),
        ("Truck 2, come off the roof and go to the basement", {"Truck 2": "Basement"}),
        (
            "Engine 4, first floor. Rescue 4, you're RIT on the Alpha side",
            {"Engine 4": "First Floor", "Rescue 4": "RIT"},
        ),
        ("engine four take the attic truck two on deck", {"Engine 4": "Attic", "Truck 2": "On Deck"}),
        ("Truck 2, how does it look on the roof", {}),
        ("Truck 2, stay off the roof", {}),
        ("Truck 2, you've got fire in the attic", {}),
    ],
)
def test_assignments_as_people_give_them(said, assigned):
    assert assignments(Fireground().say(COMMAND, said)) == assigned


@pytest.fixture
def division():
    return Fireground().say(COMMAND, "Rescue 4, you are Division 2, you'll have Engine 14 and Truck 2")


@pytest.mark.parametrize(
    ("radio", "said", "covered"),
    [
        (COMMAND, "Truck 2, pull ceiling on the second floor", True),
        (RESCUE_4, "Truck 2, check the back bedroom", True),
        (COMMAND, "Truck 2, I need you in the basement", False),
        (COMMAND, "Division 2, send Truck 2 up to Division 3", False),
        (RESCUE_4, "Command, I'm sending Truck 2 around to you", False),
        (RESCUE_4, "Truck 2 is low, I'm sending them to rehab", False),
        (TRUCK_2, "Truck 2, we're on the third floor now", False),
    ],
)
def test_a_divisions_par_covers_only_those_in_it_now(division, radio, said, covered):
    division.say(radio, said).roll_call().say(RESCUE_4, "Division 2 has PAR")
    assert (division.status("Engine 14"), division.status("Truck 2") == "par") == ("par", covered)


def test_an_order_turned_down_leaves_the_crew_where_it_was():
    fire = Fireground().say(COMMAND, "Truck 2, take the roof").say(COMMAND, "Truck 2, you are Division A")
    crew = fire.say(TRUCK_2, "Negative, we're still cutting").incident.crews["Truck 2"]
    assert (crew.assignment, crew.supervises) == ("Roof", False)


def test_places_are_compared_without_regard_to_case():
    fire = Fireground().do("assign", unit="Truck 2", assignment="DIVISION alpha")
    fire.say(COMMAND, "Engine 14, report to alpha division").say(COMMAND, "Engine 4, take the basement")
    assert assignments(fire)["Truck 2"] == assignments(fire)["Engine 14"]
    assert fire.say(ENGINE_4, "We're in the BASEMENT").incident.crews["Engine 4"].last_known == "Basement"


@pytest.mark.parametrize(
    ("radio", "said", "place"),
    [
        (ENGINE_4, "Engine 4, we're in the kitchen", "kitchen"),
        (COMMAND, "Engine 4 is on the second floor", "second floor"),
        (ENGINE_4, "Engine 4, fire showing from the roof", "Basement"),
        (ENGINE_4, "Engine 4, we need a ladder to the second floor", "Basement"),
        (DRIVER, "Engine 4, I'm on the Alpha side", "Basement"),
        (TRUCK_2, "I think Engine 4 is in the attic", "Basement"),
        (ENGINE_4, "Engine 4 is out on the Charlie side", "outside, C Side"),
    ],
)
def test_last_known_is_the_latest_place_that_the_crew_or_command_gave(radio, said, place):
    fire = Fireground().say(COMMAND, "Engine 4, take a line to the basement").say(radio, said)
    assert fire.incident.crews["Engine 4"].last_known == place


def test_a_crew_is_inside_until_it_says_that_it_is_out():
    fire = Fireground()
    for radio, said, zone in [
        (COMMAND, "Truck 2, report to staging", "outside"),
        (TRUCK_2, "Truck 2 making entry on the Alpha side", "inside"),
        (COMMAND, "Truck 2, go to rehab", "inside"),
        (TRUCK_2, "Truck 2, we're coming out", "inside"),
        (TRUCK_2, "Truck 2, we're out of water", "inside"),
        (TRUCK_2, "Truck 2 is out of the building on the Charlie side", "outside"),
        (COMMAND, "Truck 2, get back in there", "inside"),
    ]:
        assert fire.say(radio, said).incident.crews["Truck 2"].zone == zone, said
    assert [(event.unit, event.side) for event in fire.of("unit.exited")] == [("Truck 2", "C Side")]


@pytest.mark.parametrize("goes_in", [600, 1202, 1210])
def test_a_staged_crew_that_goes_in_is_expected(goes_in):
    fire = Fireground("winchester").say(COMMAND, "Truck 2, report to staging")
    for t, radio, said in sorted([(goes_in, TRUCK_2, "Truck 2 making entry"), (1205, COMMAND, "All units, roll call")]):
        fire.at(t).say(radio, said)
    assert "Truck 2" in fire.incident.roll_call.unaccounted


def test_a_crew_that_stays_in_staging_is_excused():
    fire = Fireground("winchester").say(COMMAND, "Truck 2, report to staging").at(1205).roll_call()
    assert roll_call_view(fire.incident, fire.desk.state)["excused"] == ["Truck 2"]


@pytest.mark.parametrize(("profile", "due"), [("hamilton-county", True), ("yamhill", True), ("king-county", False)])
def test_a_par_is_due_on_exit_where_the_procedure_says_so(profile, due):
    fire = Fireground(profile).say(TRUCK_2, "Truck 2 making entry").say(TRUCK_2, "Truck 2 is out of the building")
    assert [(event.reason, event.units) for event in fire.of("roll_call.due")] == [("exited", ("Truck 2",))] * due


def test_the_member_tagged_outside_does_not_answer_for_the_crew():
    fire = Fireground().roll_call().say(DRIVER, "Engine 4 is PAR")
    assert fire.say(COMMAND, "Copy, Engine 4 is PAR").statuses == {"Engine 4": "unconfirmed"}


def test_nor_does_that_member_answer_its_calls():
    fire = Fireground()
    for t in (0, 12, 24):
        fire.at(t).say(COMMAND, "Command to Engine 4").say(DRIVER, "I can't raise them either")
    assert [alert.unit for alert in fire.at(40).alerts("unanswered_call")] == ["Engine 4"]


@pytest.mark.parametrize(
    ("radio", "said"),
    [
        (ENGINE_4, "The driver is coming in with us"),
        (ENGINE_4, "Making entry with all three"),
        (DRIVER, "I'm going in"),
    ],
)
def test_a_tag_turns_inward_by_voice(radio, said):
    fire = Fireground().say(radio, said).roll_call().say(ENGINE_4, "Engine 4, PAR with two")
    assert fire.statuses == {"Engine 4": "short"}


@pytest.mark.parametrize(("radio", "status"), [(TRUCK_2, "par"), (ENGINE_14, "short")])
def test_a_tag_turns_outward_only_on_the_crews_own_word(radio, status):
    fire = Fireground().say(radio, "Truck 2, the driver is staying at the turntable").roll_call()
    assert fire.say(TRUCK_2, "Truck 2, PAR with three").status("Truck 2") == status


def answered():
    fire = Fireground().say("9901", "Command, Engine 77 on scene with four").roll_call()
    for unit, radio in OFFICERS.items():
        fire.say(radio, f"{unit} has PAR")
    return fire


def test_no_roll_call_is_complete_while_an_unknown_unit_is_open():
    fire = answered()
    (alert,) = fire.alerts("unknown_unit")
    assert "Engine 77" in alert.message
    assert not fire.of("roll_call.completed")
    assert fire.do("end_roll_call").of("roll_call.completed")[0].outcome == "incomplete"


def test_one_command_checks_it_in_with_its_radio_and_count():
    fire = answered().do("check_in", unit="Engine 77")
    assert (fire.alerts(), fire.incident.roll_call.unaccounted) == ([], ("Engine 77",))
    assert fire.say("9901", "PAR of three").status("Engine 77") == "short"


def test_one_command_dismisses_it_until_it_is_heard_at_work():
    fire = answered()
    assert fire.do("clear_alert", alert=fire.alerts()[0].alert).incident.roll_call.outcome == "complete"
    assert not fire.say("9901", "Command, Engine 77, copy").alerts()
    assert fire.say("9901", "Engine 77 making entry").alerts("unknown_unit")


@pytest.mark.parametrize(
    ("radio", "said", "raised"),
    [
        (COMMAND, "Ladder 88, take the roof", True),
        (COMMAND, "Command to Ladder 88", True),
        (None, "Ladder 88 has PAR", True),
        (ENGINE_4, "Engine 4 to Ladder 88", True),
        (COMMAND, "Dispatch, have Ladder 88 cover our station", False),
        (None, "Command, Dispatch, Medic 12 is on scene at another call", False),
        (None, "Medic 12 responding", False),
        (ENGINE_4, "Engine 40 has PAR", False),
        (None, "Ladder two windows on the Charlie side", False),
    ],
)
def test_a_name_in_passing_is_no_unknown_unit(radio, said, raised):
    assert bool(Fireground().say(radio, said).alerts("unknown_unit")) == raised


def departures(fire):
    return [(event.rule, event.unit) for event in fire.of("departure")]


@pytest.mark.parametrize(("side", "past"), [("Alpha", False), ("Charlie", True)])
def test_entry_is_through_entry_control(side, past):
    fire = Fireground("winchester").say(COMMAND, "Implement Entry Control on side 1")
    fire.say(TRUCK_2, f"Truck 2 making entry on the {side} side")
    assert (departures(fire), fire.alerts()) == ([("past_entry_control", "Truck 2")] * past, [])


def test_freelancing_and_no_rescue_team_are_departures_and_no_alerts():
    fire = Fireground("hamilton-county").say(TRUCK_2, "Truck 2 making entry").at(400)
    assert (departures(fire), fire.alerts()) == (
        [("entry_without_assignment", "Truck 2"), ("no_rescue_team", None)],
        [],
    )
    fire = Fireground("hamilton-county").say(COMMAND, "Truck 2, take the attic. Rescue 4, you're the RAT")
    assert not departures(fire.say(TRUCK_2, "Truck 2 making entry").at(400))


def test_a_passport_and_a_crew_in_transit_are_chased():
    fire = Fireground("yamhill").say(TRUCK_2, "Truck 2 is heading to Division C").at(400)
    assert sorted(departures(fire)) == [("crew_not_arrived", "Truck 2"), ("passport_not_received", "Truck 2")]
    assert [alert.message for alert in fire.alerts()] == ["Truck 2 has not arrived at Division C"]
    assert not fire.say(TRUCK_2, "Truck 2 has arrived at Division C").alerts()


@pytest.mark.parametrize(
    ("said", "condition"),
    [
        ("My radio is dying", "radio_failure"),
        ("We need relief", "relief_needed"),
        ("We found a victim", "victim"),
        ("We have high heat", "high_heat"),
        ("My bell is ringing", "low_air"),
        ("Water on the fire", "water_on_the_fire"),
        ("The fire is knocked down", "knocked_down"),
    ],
)
def test_news_of_the_work_is_an_event_and_no_alert(said, condition):
    fire = Fireground().say(TRUCK_2, said)
    assert ([(e.condition, e.unit) for e in fire.of("condition")], fire.alerts()) == ([(condition, "Truck 2")], [])


def test_a_hazard_is_shown_where_the_procedure_calls_no_roll():
    fire = Fireground("king-county").say(TRUCK_2, "The roof has collapsed").say(ENGINE_4, "The roof came down")
    assert [alert.message for alert in fire.alerts()] == ["Hazard: collapse"]


@pytest.mark.parametrize(("profile", "t"), [("hamilton-county", 1200), ("winchester", 901)])
def test_the_twenty_minutes_run_from_arrival_or_dispatch(profile, t):
    fire = Fireground(profile).do("set_conditions", minutes_since_dispatch=5).at(1300)
    assert fire.of("roll_call.due")[0].t == t


@pytest.mark.parametrize(("said", "given"), [("Copy", False), ("Two story frame, two lines operating", True)])
def test_a_size_up_is_due_at_ten_minutes(said, given):
    fire = Fireground("winchester").at(605).say(COMMAND, said).at(800)
    assert (len(fire.of("size_up.due")), departures(fire)) == (1, [] if given else [("no_size_up", None)])


def test_a_stranger_who_spoke_in_time_but_was_recognised_late_reopens_the_roll_call():
    fire = Fireground().roll_call()
    for unit in list(fire.incident.roll_call.answers):
        fire.do("record_par", unit=unit)
    assert fire.incident.roll_call.outcome == "complete"
    fire.say("9999", "Engine 88 to Command, we are on the second floor", spoken=2)
    assert fire.incident.roll_call.outcome is None
