"""Transcripts with titles, clock times and named speakers, and subtitles."""

from datetime import datetime

import pytest
from support import ROSTER
from support.processes import json_lines, voicepar

from voicepar.department import load_roster
from voicepar.drills.script import read_script
from voicepar.drills.script.speakers import Cast
from voicepar.errors import InputError
from voicepar.phrases import load_grammar

ASK, ANSWER = "All companies, give me a PAR.", "We have PAR."
FORMS = {
    "a title": f"Birch Lane drill\n=====\n12/01/2026, B shift\n\n0:00 [7001] {ASK}\n0:06 [7101] {ANSWER}",
    "bracketed stamps": f"[00:00:00] [7001] {ASK}\n(00:00:06) - [7101] {ANSWER}",
    "names in brackets": f"0:00 [Command] {ASK}\n0:06 [E4]: {ANSWER}",
    "names with colons": f"0:00 IC: {ASK}\n0:06\tLt. Basalt: {ANSWER}",
    "the words below": f"Command  0:00\n{ASK}\n\nEngine 4  0:06\nWe have\nPAR.",
    "speakers on their own lines": f"0:00 Command\n{ASK}\n0:06 Engine 4\n{ANSWER}",
    "columns": f"Time\tUnit\tMessage\n0:00\tCommand\t{ASK}\n0:06 - E4 to IC - {ANSWER}",
    "Markdown": f"1. **0:00** **Command:** {ASK}\n- **0:06** <Engine 4> {ANSWER}",
    "one paragraph": f"[00:00:00] 7001: {ASK} [00:00:06] Basalt (E4): {ANSWER}",
    "Whisper's": f"[00:00.000 --> 00:03.000] (7001) {ASK}\n[00:06.000 --> 00:07.000] RID 7101 {ANSWER}",
    "clock times": f"14:02:10 [7001] {ASK}\n14:02:16 [7101] {ANSWER}",
    "am and pm": f"2:02:10 PM [7001] {ASK}\n2:02:16 p.m. [7101] {ANSWER}",
    "past midnight": f"23:59:58 [7001] {ASK}\n00:00:04 [7101] {ANSWER}",
    "SRT": f"1\n00:00:00,000 --> 00:00:02,000\nCommand: All companies,\n\n2\n00:00:02,000 --> 00:00:03,000\n"
    f"<i>give me a PAR.</i>\n\n3\n00:00:04,000 --> 00:00:05,000\n[siren]\n\n"
    f"4\n00:00:06,000 --> 00:00:07,000\n[Engine 4] {ANSWER}\n",
    "VTT": f"WEBVTT\n\nNOTE a drill\n\nask\n00:00.000 --> 00:03.000 align:left\n<v Command>{ASK}</v>\n\n"
    "00:06.000 --> 00:07.000\n<v Engine 4>We have\nPAR.\n",
}


def read(folder, text):
    (path := folder / "drill.txt").write_text(text)
    designators, script = load_grammar().designators, read_script(path)
    lines = Cast(load_roster(ROSTER, designators), designators).with_radios(script.lines)
    return script, [(line.t, line.radio, line.text) for _, line in lines]


@pytest.mark.parametrize("form", FORMS)
def test_it_reads_like_the_clean_transcript(tmp_path, form):
    assert read(tmp_path, FORMS[form])[1] == [(0, "7001", ASK), (6, "7101", ANSWER)]


@pytest.mark.parametrize(
    ("stamps", "times"),
    [
        (["12:05", "12:06", "12:08"], [725, 726, 728]),
        (["14:02", "14:02", "14:03"], [0, 3, 60]),
        (["Times: clock\n14:02", "14:03", "14:05"], [0, 60, 180]),
        (["Began 14:00\n14:02", "14:03", "14:09"], [0, 60, 420]),
        (["1402", "1403", "1405"], [0, 60, 180]),
        (["1402 hrs", "1403 hrs", "1405 hrs"], [0, 60, 180]),
        (["1:00:00", "1:00:05", "1:00:09"], [3600, 3605, 3609]),
    ],
)
def test_minutes_and_seconds_are_told_from_the_time_of_day(tmp_path, stamps, times):
    assert [t for t, _, _ in read(tmp_path, "".join(f"{stamp} Hello\n" for stamp in stamps))[1]] == times


def test_a_mayday_is_never_taken_for_a_speaker_or_a_title(tmp_path):
    assert read(tmp_path, "0:40 [MAYDAY] second floor")[1][0][2] == "MAYDAY, second floor"
    with pytest.raises(InputError, match="line 1"):
        read(tmp_path, "Flint: Mayday, mayday\n0:12 Copy")


def test_a_title_names_and_dates_it(tmp_path):
    script, _ = read(tmp_path, "Birch Lane\nMarch 4, 2027\n14:02:10 Hello")
    assert (script.title, script.began) == ("Birch Lane", datetime(2027, 3, 4, 14, 2, 10).timestamp())


def test_a_named_stranger_answers_for_nobody_and_a_word_with_a_colon_is_no_speaker(tmp_path):
    (roster := tmp_path / "roster.csv").write_text("unit,name,role\nB1,Granite,command\nEngine 4,Basalt,\nT2,Slate,\n")
    lines = [f"[Command] {ASK}", f"[Engine 4] {ANSWER}", "[Command] T2, do you have PAR?", f"[Engine 88] {ANSWER}"]
    lines.append("Mayday: I am trapped")
    (tmp_path / "drill.txt").write_text("".join(f"0:{5 * n:02} {line}\n" for n, line in enumerate(lines)))
    events = json_lines(voicepar("replay", tmp_path / "drill.txt", "--roster", roster, "--json").stdout)
    assert [event["unit"] for event in events if event.get("status") == "par"] == ["Engine 4"]
    assert "mayday" in [event.get("kind") for event in events]
