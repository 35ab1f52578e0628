"""Transcripts and settings as people save them, and the errors of the command line."""

import pytest
from support import ROSTER
from support.processes import free_port, voicepar

from voicepar.drills.script import read_script
from voicepar.errors import InputError
from voicepar.service.settings import load_settings

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1252"]


def lines_of(path):
    return [(line.t, line.radio, line.text, line.emergency) for _, line in read_script(path).lines]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", "12:05 [7101] Café is PAR\n12:11.5 [7103] ! emergency"),
        ("a.TXT", "# Drill\r\n\r\n  0:12:11,5\t[ 7103.0 ] ! EMERGENCY\r\n12:05\t[00007101]\tCafé  is PAR  \r\n"),
        (
            "a.jsonl",
            '{"t": 725, "radio": 7101, "text": "Café is PAR"}\r\n\n{"t": 731.5, "radio": "7103", "emergency": true}',
        ),
    ],
)
def test_a_transcript(tmp_path, encoding, name, text):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert lines_of(tmp_path / name) == [(725, "7101", "Café is PAR", False), (731.5, "7103", None, True)]


@pytest.mark.parametrize(
    ("name", "second"),
    [
        ("a.txt", "Engine 4 is PAR"),
        ("a.txt", "0:75 Engine 4 is PAR"),
        ("a.txt", "0:05 [71O1] Engine 4 is PAR"),
        ("a.txt", "0:05 [7101]"),
        ("a.jsonl", "{"),
        ("a.jsonl", '{"t": -1, "text": "Hello"}'),
        ("a.jsonl", '{"t": NaN, "text": "Hello"}'),
    ],
)
def test_a_bad_line_is_named_by_number(tmp_path, name, second):
    (tmp_path / name).write_text(("0:01 Hello\n" if name == "a.txt" else '{"t": 1, "text": "Hello"}\n') + second)
    with pytest.raises(InputError, match=f"{name}, line 2: "):
        read_script(tmp_path / name)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.yaml", "Roster: équipe.csv\r\nkeep-audio-days: 7 \r\n\r\nTALKGROUPS:\r\n\t- 101\r\nmqtt:\r\n"),
        ("a.toml", 'roster = "équipe.csv"\nkeep_audio_days = 7\ntalkgroups = 101\n'),
    ],
)
def test_settings(tmp_path, encoding, name, text):
    (tmp_path / name).write_bytes(text.encode(encoding))
    settings = load_settings(tmp_path / name, {"profile": "yamhill", "roster": None})
    assert (settings.roster, settings.keep_audio_days) == (tmp_path / "équipe.csv", 7)
    assert (settings.talkgroups, settings.profile) == (("101",), "yamhill")


@pytest.mark.parametrize(
    "written",
    ["101, 102", "101,102", "101; 102", "101 102", "[0101, 102.0]", "[0x65, ' 102 ', 101]", "\n- 101\n-\n- 102"],
)
def test_talkgroups_are_held_as_the_feeds_give_them(tmp_path, written):
    (tmp_path / "a.yaml").write_text(f"Talkgroups: {written}\nWatch only: {written}\nEngine: Whisper")
    settings = load_settings(tmp_path / "a.yaml", {})
    assert settings.talkgroups == settings.watch_only == ("101", "102")


def test_a_named_talkgroup_stays_whole():
    assert load_settings(None, {"talkgroups": ["Tac 1, 0102", "154.280"]}).talkgroups == ("Tac 1", "102", "154.280")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("rooster: a.csv", "a.yaml: rooster: not a known name"),
        ("feeds: device:USB\nfeeds: op25://:23456", "a.yaml, line 2: not valid YAML: `feeds` is given twice"),
        ("feeds: device:USB\nFeeds: op25://:23456", "a.yaml: `feeds` is given twice"),
        ("name: North County", "a.yaml: name: use up to 60 letters"),
        ("talkgroups: {north: 101}", "a.yaml: talkgroups: "),
    ],
)
def test_a_mistaken_setting_is_named(tmp_path, text, complaint):
    (tmp_path / "a.yaml").write_text(text)
    with pytest.raises(InputError, match=complaint):
        load_settings(tmp_path / "a.yaml", {})


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "a.txt").open("wb") as file:
        file.truncate(2**32)
    with pytest.raises(InputError, match="limit of 20 MB"):
        read_script(tmp_path / "a.txt")


def test_bad_input_exits_with_2_and_its_cause(tmp_path):
    (tmp_path / "empty.wav").touch()
    (tmp_path / "a.txt").write_text("0:01 Hello")
    nobody = f"127.0.0.1:{free_port()}"
    for cause, arguments in {
        "missing.wav: No such file": ["replay", tmp_path / "missing.wav", "--roster", ROSTER],
        "empty.wav: the file is empty": ["hear", tmp_path / "empty.wav", "--roster", ROSTER],
        "cannot be reached": ["replay", tmp_path / "a.txt", "--roster", ROSTER, "--mqtt", f"mqtt://{nobody}"],
        "no such folder": [
            "serve",
            "--feed",
            "folder:nowhere",
            "--data",
            tmp_path,
            "--http",
            ":0",
            "--mqtt",
            f"mqtt://{nobody}",
        ],
        "cannot fetch the model openai/whisper-tiny": ["model", "tiny"],
    }.items():
        offline = {"VOICEPAR_CACHE": str(tmp_path), "HF_HOME": str(tmp_path), "HF_ENDPOINT": f"http://{nobody}"}
        assert cause in voicepar(*arguments, code=2, env=offline).stderr


@pytest.mark.parametrize("second", ["Гранит".encode("cp1251"), "Café ".encode() + b"\xe9"])
def test_another_code_page_is_refused_rather_than_misread(tmp_path, second):
    (tmp_path / "a.txt").write_bytes(b"0:01 Hello\n0:02 " + second)
    with pytest.raises(InputError, match=r"line 2: .* save the file as UTF-8"):
        read_script(tmp_path / "a.txt")


def test_a_name_that_the_terminal_cannot_show_does_not_end_the_run(tmp_path):
    (tmp_path / "a.csv").write_text("unit,name,role,radio\nEngine 4,Jadé,Driver.,7.101E+03", "utf-8")
    shown = voicepar("check", "--roster", tmp_path / "a.csv", env={"PYTHONIOENCODING": "ascii"}).stdout
    assert {"Jad?", "driver", "7101"} <= set(shown.split())


def test_a_radio_id_that_a_spreadsheet_rounded_is_refused(tmp_path):
    (tmp_path / "a.csv").write_text("unit,name,radio\nEngine 4,Jade,2.47E+06")
    assert "rounded by a spreadsheet" in voicepar("check", "--roster", tmp_path / "a.csv", code=2).stderr
