"""Whatever anyone says against a crew being whole outweighs its PAR."""

import pytest
from support.fireground import COMMAND, Fireground

ROSTER = """unit,name,role,radio,outside
Battalion 3,Alder,command,7001,
Engine 5,Birch,officer,51,
Engine 5,Cedar,driver,52,yes
Engine 5,Elm,firefighter,53,
Engine 5,Hazel,firefighter,54,
Engine 15,Larch,officer,151,
Engine 15,Maple,firefighter,152,
Engine 15,Juniper,firefighter,153,
Engine 50,Pine,officer,501,
Engine 50,Rowan,firefighter,502,
Truck 5,Spruce,officer,551,
Truck 5,Teak,firefighter,552,
Truck 5,Walnut,firefighter,553,
Truck 5,Yew,firefighter,554,
"""


@pytest.fixture
def fire(tmp_path):
    (tmp_path / "roster.csv").write_text(ROSTER)
    return Fireground(roster=tmp_path / "roster.csv")


def maydays(fire):
    return [alert.unit for alert in fire.alerts("mayday", "possible_mayday", "distress")]


@pytest.mark.parametrize("outside", ["one outside, driver at the pump", "driver outside, Cedar outside"])
def test_a_member_outside_is_counted_once_however_often_named(fire, outside):
    assert fire.roll_call().say("51", f"Engine 5 PAR with two, {outside}").status("Engine 5") != "par"


@pytest.mark.parametrize(
    ("radio", "said", "status"),
    [
        ("51", "Engine 5 making entry with four", "short"),
        ("51", "Engine 5 is going interior with a crew of four", "short"),
        ("52", "Engine 5 driver making entry side Alpha", "short"),
        ("52", "Command, Engine 5 driver, I'm going inside", "short"),
        ("51", "Engine 5 making entry with three", "par"),
        ("51", "Engine 5 making entry, total of four, one outside", "par"),
    ],
)
def test_all_who_went_in_must_be_counted(fire, radio, said, status):
    assert fire.say(radio, said).roll_call().say("51", "Engine 5 PAR with three").status("Engine 5") == status


@pytest.mark.parametrize(
    ("radio", "said"),
    [
        ("501", "Command, Engine 50, Juniper from Engine 15 is still inside"),
        ("501", "Command, Engine 50, I can't find Engine 15"),
        ("501", "Command, Engine 50, the ceiling just came down on Engine 15"),
        ("501", "Command, Engine 50, Engine 15 only came out with two"),
        ("501", "We have a firefighter down from Engine 15"),
        (COMMAND, "Engine 15, I have one of your guys out here alone, check your crew"),
        (None, "Wait, I can't find Juniper"),
        (None, "Correction, that was Engine 50"),
        (None, "Sorry, I meant Engine 50"),
        (None, "Correction, Engine 50 is PAR"),
        (None, "Mayday Mayday Mayday, send Truck 5, Engine 15 is through the floor"),
        (None, "Mayday Mayday Mayday, I was on Truck 5's line, this is Maple Engine 15"),
        (None, "Mayday Mayday Mayday, Engine 5, no, Engine 15, on the roof"),
        (None, "Mayday Mayday Mayday, Maple, second floor"),
    ],
)
def test_anothers_word_reopens_a_par(fire, radio, said):
    assert fire.roll_call().say(radio and "151", "Engine 15 is PAR").status("Engine 15") == "par"
    assert fire.say(radio, said).status("Engine 15") != "par"


@pytest.mark.parametrize(
    ("radio", "said"),
    [
        ("501", "Engine 50 is backing up Engine 15"),
        (COMMAND, "Engine 15, take your crew to rehab"),
        (COMMAND, "Nice one, Engine 15"),
    ],
)
def test_ordinary_talk_of_a_crew_does_not(fire, radio, said):
    assert fire.roll_call().say("151", "Engine 15 is PAR").say(radio, said).status("Engine 15") == "par"


def test_a_crew_that_is_not_sure(fire):
    fire.roll_call().say("151", "Engine 15 is PAR").say(COMMAND, "Engine 15, are you sure?").say("151", "No")
    assert fire.status("Engine 15") == "unconfirmed"


@pytest.mark.parametrize("claim", ["Division 2 is PAR", "Division 2 has PAR on Engine 15"])
def test_a_supervisor_does_not_overrule_a_crews_own_doubt(fire, claim):
    fire.say(COMMAND, "Truck 5, you are Division 2, you have Engine 15").roll_call()
    assert fire.say("151", "Engine 15, stand by, still counting").say("551", claim).status("Engine 15") != "par"


def test_one_count_does_not_pass_two_crews(fire):
    fire.say(COMMAND, "Truck 5, you are Division 2, you have Engine 15").roll_call()
    fire.say("551", "Division 2 is PAR with three").say(None, "Engine 15 and Engine 50 are PAR with three")
    assert "par" not in fire.statuses.values()


@pytest.mark.parametrize(
    "said",
    [
        "Engine 15 Mayday, ended up in the basement",
        "Engine 15 Mayday over",
        "Engine 15 Mayday, all clear on two",
        "Engine 15 Mayday terminated",
        "No no no Mayday",
        "Oh no Mayday Engine 15",
        "Engine 15 Mayday, training tower second floor",
        "It was not a Mayday but now it is",
    ],
)
def test_a_mayday_is_not_explained_away(fire, said):
    assert maydays(fire.say("152", said)) == ["Engine 15"]


@pytest.mark.parametrize(
    ("first", "second", "units"),
    [
        (("551", "Truck 5, trapped"), (COMMAND, "Command is trapped, wall collapse"), ["Truck 5", "Battalion 3"]),
        (("551", "Truck 5, trapped"), ("551", "Engine 5 is down too"), ["Truck 5", "Engine 5"]),
        ((None, "I'm in the basement"), (None, "Engine 50, on the roof"), [None, "Engine 50"]),
    ],
)
def test_a_second_victim_is_a_second_alert(fire, first, second, units):
    for radio, said in (first, second):
        fire.say(radio, f"Mayday Mayday Mayday, {said}")
    assert maydays(fire) == units
