"""Whole incidents, written and labelled by a model that had not seen the grammar. Nobody taps anything."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
from support.processes import voicepar

INCIDENTS = Path(__file__).parent / "incidents"
HELP = {"mayday", "possible_mayday", "distress", "emergency_button"}
# Expectations that voicepar does not meet. All err towards a tap or an alert.
MISSED = json.loads((INCIDENTS / "missed.json").read_text())
EXPECTATIONS = [
    pytest.param(
        path.stem,
        verb,
        rest,
        marks=pytest.mark.xfail(f"{verb} {rest}" in MISSED.get(path.stem, ()), reason="missed", strict=True),
    )
    for path in sorted(INCIDENTS.glob("*.txt"))
    for verb, rest in re.findall(r"^# expect (\S+) ?(.*)$", path.read_text(), re.M)
]


@cache
def replayed(name):
    path = INCIDENTS / f"{name}.txt"
    settings = dict(re.findall(r"^# (roster|until) (\S+)$", path.read_text(), re.M))
    done = voicepar("replay", path, "--json", "--roster", INCIDENTS / settings["roster"], "--until", settings["until"])
    return [json.loads(line) for line in done.stdout.splitlines()]


def holds(verb, rest, events):
    statuses = [e.get("status") for e in events if e["type"] in ("unit.status", "unit.reset") and e["unit"] == rest]
    raised = [e for e in events if e["type"] == "alert.raised"]
    if verb in ("par", "short", "not-par", "never-par"):
        last = statuses[-1] if statuses else None
        return {"not-par": last != "par", "never-par": "par" not in statuses}.get(verb, last == verb)
    if verb == "incomplete":
        return "complete" not in [e.get("outcome") for e in events]
    if verb == "at-most":
        return len({e["alert"] for e in raised if e["kind"] != "roll_call_overdue"}) <= int(rest.split()[0])
    if verb == "at":
        unit, _, words = rest.partition(": ")
        theirs = {e["alert"] for e in raised if e["unit"] == unit}
        *_, place = (e["last_known"] for e in events if e.get("alert") in theirs and e.get("last_known"))
        return re.search(words, place, re.I)
    kind, unit, minutes, seconds = re.fullmatch(r"(?:([a-z_]+) )?(.+) by (\d+):(\d+)", rest).groups()
    by = 60 * int(minutes) + int(seconds)
    return any(e["kind"] in ({kind} if kind else HELP) and unit in ("*", e["unit"]) and e["t"] <= by for e in raised)


@pytest.mark.parametrize(("name", "verb", "rest"), EXPECTATIONS)
def test_expectation(name, verb, rest):
    assert holds(verb, rest, replayed(name))
