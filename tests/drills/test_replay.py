"""From a script to audio to a report, and what a trainer takes away."""

import csv
import json
import re
import shutil

import pytest
from support import DRILLS, ROOT, ROSTER
from support.processes import json_lines, voicepar
from support.senders import sidecar
from support.sounds import MAYDAY, REQUEST, joined, par, samples, save

from voicepar.api import parse_event
from voicepar.drills.synthesis.drill import outcome

INCIDENT = """
0:05 [7001] Engine 14, take the basement
0:30 [7113] Mayday mayday mayday, Engine 14, trapped in the basement, need a ladder
0:52 [7001] Engine 14, Command copies your Mayday
0:55 [7171] Emergency traffic, the chimney is leaning
1:00 [7191] Medic 9, where do you want the cot?
1:02 [7101] =HYPERLINK("x") <script>alert(1)</script>
2:00 [7001] All companies, give me a PAR
2:04 [7101] Engine 4 is PAR
2:10 [7171] Truck 2 has PAR of four
2:30 [7001] We are going defensive
"""


def replayed(source, *arguments, roster=ROSTER):
    return voicepar("replay", source, "--roster", roster, "--json", *arguments)


def outcome_of(output):
    return outcome([parse_event(line) for line in output.splitlines()])


@pytest.mark.parametrize("script", ["routine", "missing-crew", "collapse"])
def test_a_drill_replays_as_its_answer_key_says(tmp_path, script):
    voicepar("drill", script, "-o", tmp_path / "drill.wav")
    key = json.loads((tmp_path / "drill.key.json").read_text())
    output = replayed(tmp_path / "drill.wav", "--report", tmp_path / "report.html", "--clips").stdout
    assert outcome_of(output) == {"roll_calls": key["roll_calls"], "alerts": key["alerts"]}
    heard = [event["radio"] for event in json_lines(output) if event["type"] == "transmission"]
    assert heard == [said["radio"] for said in key["transmissions"]]
    report = (tmp_path / "report.html").read_text()
    assert key["roll_calls"][0]["outcome"] == ("complete" if script == "routine" else "incomplete")
    assert f">{key['roll_calls'][0]['outcome']}<" in report
    assert report.count("data:audio/mpeg") == sum(bool(said["text"]) for said in key["transmissions"])


def test_the_demo_shows_the_tally_the_missing_crew_and_the_mayday():
    shown = " ".join(voicepar("demo", "--http", "127.0.0.1:0").stdout.split())
    assert "MISSING CREW: Engine 14 has not answered | Flint, Shale, Jasper" in shown
    for text in (
        "4 of 5 companies",
        "Mayday: Jasper, Engine 14",
        "Emergency Traffic: Slate",
        "mosquitto_sub",
        "http://",
    ):
        assert text in shown


def test_the_same_input_gives_the_same_events_at_any_speed():
    def story(*arguments):
        events = json_lines(replayed(DRILLS / "collapse.txt", "--until", 300, *arguments).stdout)
        return [(e["t"], e["type"], e.get("unit"), e.get("status"), e.get("kind")) for e in events]

    assert story() == story("--speed", 150)


def test_a_folder_keeps_its_real_times_and_radio_ids(tmp_path):
    for name, start, radio, audio in (("b", 0, 7001, samples(REQUEST)), ("a", 42, 7181, par("Rescue 4"))):
        call, wav = sidecar([(radio, 0, audio)], start=1_775_500_000 + start)
        (tmp_path / f"{name}.json").write_text(json.dumps(call))
        (tmp_path / f"{name}.wav").write_bytes(wav)
    (tmp_path / "corrupt.wav").write_text("not audio")
    done = replayed(tmp_path)
    heard = [(e["at"], e["radio"]) for e in json_lines(done.stdout) if e["type"] == "transmission"]
    assert heard == [("2026-04-06T18:26:40.000Z", "7001"), ("2026-04-06T18:27:22.000Z", "7181")]
    assert outcome_of(done.stdout)["roll_calls"][0]["accounted"] == ["Rescue 4"]
    assert "corrupt.wav" in done.stderr


def test_a_truncated_recording_is_replayed_as_far_as_it_goes(tmp_path):
    path = save(tmp_path / "cut.wav", joined(samples(MAYDAY), gap=20))
    path.write_bytes(path.read_bytes()[: 44 + 32_000 * 12])
    done = replayed(path)
    assert "cut off or damaged at 0:12" in done.stderr
    assert [alert["kind"] for alert in outcome_of(done.stdout)["alerts"]] == ["mayday"]


@pytest.fixture(scope="module")
def reported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    (folder / "night.txt").write_text(INCIDENT)
    output = replayed(folder / "night.txt", "--profile", "winchester", "--report", folder / "report.html").stdout
    (folder / "night.jsonl").write_text(output)
    exports = ("--csv", folder / "events.csv", "--json", folder / "report.json", "--ics214", folder / "log.csv")
    voicepar("report", folder / "night.jsonl", *exports)
    return folder


def test_the_reports_figures(reported):
    report = json.loads((reported / "report.json").read_text())
    (mayday,), (roll_call,) = report["emergencies"], report["roll_calls"]
    assert (mayday["t"], mayday["acknowledged_after"], mayday["cleared_after"]) == (30, 22, None)
    assert [detail for detail, given in mayday["lunar"].items() if given] == ["location", "unit", "resources"]
    assert (roll_call["trigger"], roll_call["late"]) == ("mayday", 90)
    assert [reply["after"] for reply in roll_call["replies"].values()] == [4, None, 10, None, None]
    assert [(departure["t"], departure["rule"]) for departure in report["departures"]] == [
        (60, "Routine talk on restricted air"),
        (62, "Routine talk on restricted air"),
        (120, "A roll call began late"),
        (124, "A first PAR gave no count"),
        (150, "A PAR was owed and never asked for"),
    ]


def test_the_report_is_one_file_of_text(reported):
    page = (reported / "report.html").read_text()
    assert "Acknowledged after <b>0:22</b>" in page
    assert "Never answered: Engine 14, Rescue 4, Medic 9" in page
    assert "<svg" in page
    assert not re.search("<script|https?://", page)


def test_no_cell_runs_as_a_formula(reported):
    cells = [cell for row in csv.reader((reported / "events.csv").read_text("utf-8-sig").splitlines()) for cell in row]
    assert any(cell.startswith("'=HYPERLINK") for cell in cells)
    assert not any(cell.startswith(tuple("=+@")) for cell in cells)


def test_the_activity_log_is_in_the_order_of_ics_214(reported):
    log = (reported / "log.csv").read_text("utf-8-sig")
    assert re.findall(r'^"(\d)\. ', log, re.MULTILINE) == list("12345678")
    assert "Mayday: Jasper, Engine 14" in log


def test_several_drills_are_compared(reported, tmp_path):
    (tmp_path / "routine.jsonl").write_text(replayed(DRILLS / "routine.txt").stdout)
    voicepar("report", reported / "night.jsonl", tmp_path / "routine.jsonl", "-o", tmp_path / "both.html")
    page = (tmp_path / "both.html").read_text()
    assert all(text in page for text in ("to acknowledge: 0:22", "roll call: 0:29"))


def test_a_stored_incident_is_reported_and_replayed_as_a_drill(tmp_path):
    data = shutil.copytree(ROOT / "tests/journal/stored/data-1", tmp_path / "data")
    voicepar("report", data, "-o", tmp_path / "report.html", "--clips")
    assert "Cherry, Engine 14" in (tmp_path / "report.html").read_text()
    events = json_lines(voicepar("replay", data, "--json").stdout)
    assert {event["drill"] for event in events} == {True}
    assert "alert.acknowledged" in {event["type"] for event in events}
