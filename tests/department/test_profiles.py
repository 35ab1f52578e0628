"""Each department's scenario. In a transcript, `#>` lines are what must happen with, or just before, the line above."""

import asyncio
from pathlib import Path

import pytest
from support.fireground import Fireground

from voicepar.department import load_roster
from voicepar.department.profile import load_profile, profile_names
from voicepar.drills.replay import Replay
from voicepar.drills.report.exports import activities
from voicepar.drills.sources import open_source
from voicepar.errors import InputError
from voicepar.phrases import load_grammar
from voicepar.station.views import alert_view, unit_view

SCENARIOS = Path(__file__).parent / "scenarios"


def log_of(name):
    """The transcript's lines, each followed by what happened since the one before."""
    profile, path = load_profile(name), SCENARIOS / f"{name}.txt"
    source, events, ends = open_source(path), [], []
    replay = Replay(profile, source.began)
    replay.open(load_roster(path.with_suffix(".csv"), load_grammar(profile.wording).designators), name)
    replay.station.watchers.append(lambda update: events.extend(update.events))
    asyncio.run(replay.play(source, None, heard=lambda *_: ends.append(len(events))))
    words = {event.id: text.removesuffix(" (by transcript)") for event, text in activities(events)}
    spoken = [line for line in path.read_text().splitlines() if line[:1].isdigit()]
    log = []
    for line, start, end in zip(spoken, [0, *ends], ends, strict=False):
        log += [line, *(f"#> {words[event.id]}" for event in events[start:end] if event.id in words)]
    return log


@pytest.mark.parametrize("name", profile_names())
def test_scenario(name):
    lines = (SCENARIOS / f"{name}.txt").read_text().splitlines()
    assert log_of(name) == [line for line in lines if line[:1].isdigit() or line.startswith("#>")]


def department(name):
    return Fireground(name, SCENARIOS / f"{name}.csv")


@pytest.mark.parametrize(
    ("name", "unit", "passport", "tags"),
    [
        ("king-county", "Aid 326", "white", ["white", "yellow"]),
        ("yamhill", "Engine 42", "green", ["white", "yellow", "blue"]),
        ("hamilton-county", "Ladder 83", "black", ["white", "yellow", "yellow", "yellow"]),
        ("augusta", "Truck 1", "red", ["red", "yellow", "orange", "white"]),
        ("winchester", "Truck 2", "white", ["white", "green", "red"]),
    ],
)
def test_colours(name, unit, passport, tags):
    fire = department(name)
    view = unit_view(fire.incident, fire.incident.crews[unit], fire.desk.state, fire.desk.profile, fire.desk.grammar)
    assert (view["colour"], [member["colour"] for member in view["members"]]) == (passport, tags)


def test_a_missing_crew_is_shown_with_its_last_area_and_the_rapid_assistance_team():
    fire = (
        department("hamilton-county")
        .say("8301", "Medic 83, you are the RAT")
        .say("8301", "Engine 283, take the basement")
    )
    fire.say("8311", "Engine 283 is missing one")
    (view,) = (alert_view(alert, fire.desk.state) for alert in fire.desk.state.alerts.values())
    assert (view["last_known"], view["rescue_teams"]) == ("Basement", ["Medic 83"])


def test_a_cross_staffed_member_is_on_one_passport_at_a_time():
    crews = department("augusta").incident.crews
    assert [unit for unit, crew in crews.items() if "Pyrite" in crew.passport.names] == ["Truck 1"]


KING_COUNTY = {
    "A": "Aid", "AIR": "Air", "ATV": "Gator", "B": "Battalion", "BOT": "Boat", "BR": "Brush", "C": "Chief",
    "CAR": "Cares", "CFR": "Crash Fire Rescue", "CHP": "Chaplain", "CMT": "Community Medical Technician",
    "COM": "Communication Unit", "DCN": "Decon", "D": "District Chief", "DIV": "Dive", "E": "Engine",
    "EXP": "Explorer", "FM": "Fire Marshal", "HM": "Haz-Mat", "I": "Investigator", "L": "Ladder", "M": "Medic",
    "MAR": "Marine", "MCI": "M C I", "MCU": "Mobile Command", "MSA": "Medical Services Administrator", "MSO": "M S O",
    "PIO": "Public Information Officer", "Q": "Quint", "R": "Rescue", "RHB": "Rehab", "SUP": "Support",
    "SAF": "Safety", "SPC": "Special", "TN": "Tender", "TNG": "Training", "UAS": "Drone", "UT": "Utility",
}  # fmt: skip


def test_every_king_county_designator_written_and_spoken(tmp_path):
    rows = "".join(f"{short}311,Stone {n}\n" for n, short in enumerate(KING_COUNTY))
    (tmp_path / "roster.csv").write_text(f"unit,name\n{rows}")
    for form in ("{short}311", "{spoken} three eleven"):
        fire = Fireground("king-county", tmp_path / "roster.csv").do("start_roll_call")
        for (short, spoken), unit in zip(KING_COUNTY.items(), fire.incident.crews, strict=True):
            said = form.format(short=short, spoken=spoken)
            assert fire.say(None, f"{said} has PAR").status(unit) == "par", said


def test_a_sixth_department_needs_only_a_file(tmp_path):
    (tmp_path / "quarry.yaml").write_text(
        "extends: winchester\ntiming: {escalate_after: 3}\n"
        "wording:\n  phrases:\n    par: {say: safe and sound}\n    emergency_traffic: {say: code amber}\n"
    )
    fire = (
        Fireground(tmp_path / "quarry.yaml")
        .roll_call()
        .say("7101", "Code amber")
        .say("7111", "Engine 14, safe and sound")
    )
    assert (fire.statuses, len(fire.alerts("emergency_traffic"))) == ({"Engine 14": "par"}, 1)
    assert (fire.desk.profile.timing.escalate_after, fire.desk.profile.minimum_crew) == (3, 2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("extends: nowhere", "no profile 'nowhere'"),
        ("extends: bad.yaml", "extends itself"),
        ("triggers: [lunch]", "triggers"),
        ("timing: {answer_base: soon}", "answer_base"),
        ("wording: {phrases: {par: {say: '(all|good'}}}", r"bad.yaml: par: missing \)"),
    ],
)
def test_a_bad_profile_names_its_cause(tmp_path, text, cause):
    (tmp_path / "bad.yaml").write_text(text)
    with pytest.raises(InputError, match=cause):
        load_grammar(load_profile(tmp_path / "bad.yaml").wording)


def test_wording_under_any_name_that_a_released_profile_could_use(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "wording:\n  without: [good_news]\n  phrases:\n"
        "    after_par: {say: loud and clear}\n    correction: {say: over}"
    )
    fire = Fireground(str(tmp_path / "own.yaml")).roll_call()
    fire.say("7101", "Engine 4 has PAR, loud and clear").say("7171", "Truck 2 has PAR, over")
    assert fire.statuses == {"Engine 4": "par", "Truck 2": "unconfirmed"}
