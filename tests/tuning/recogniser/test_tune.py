"""`voicepar tune`, on a department whose clips are synthetic."""

import json
import shutil
from collections import Counter

import numpy as np
import pytest
from support import CLIPS
from support.processes import json_lines, voicepar
from support.sounds import save

from voicepar.cli.options import department
from voicepar.drills.evaluate import Evaluation, read_labels
from voicepar.drills.synthesis.radio_sound import over_the_air
from voicepar.drills.synthesis.voices import Voices
from voicepar.tuning.recogniser.held_out import Figures, objection, split

LINES = {"Engine 4 has PAR.": ["par"], "Mayday, Mayday, Mayday.": ["mayday"], "Charge the line.": []}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, voices, labels = tmp_path_factory.mktemp("reviewed"), Voices(), []
    shutil.copy(CLIPS / "roster.csv", folder)
    for n, (said, kinds) in enumerate([*LINES.items()] * 4):
        save(folder / f"{n}.wav", over_the_air(voices.say(said, 0), [], np.random.default_rng(n)))
        par = ["Engine 4"] if "par" in kinds else []
        labels.append({"file": f"{n}.wav", "said": said, "radio": "7101", "kinds": kinds, "par": par})
    (folder / "labels.jsonl").write_text("".join(json.dumps(label) + "\n" for label in labels))
    return folder


def test_some_of_each_kind_are_held_out_and_no_copy_of_them_is_trained_on(folder):
    labels = read_labels(folder, department(folder / "roster.csv", None)[0])
    trained_on, held_out = split([label.model_copy(update={"file": folder / label.file}) for label in labels * 2])
    assert sorted(label.said for label in held_out) == sorted(LINES)
    assert len({label.file for label in trained_on} - {label.file for label in held_out}) == len(trained_on) == 9


def test_a_false_par_or_a_lost_mayday_is_an_objection():
    def figures(maydays, false_pars):
        hits = Counter({("all", "Mayday"): maydays, ("all", "False PAR"): false_pars})
        return Figures(Evaluation(hits, Counter(dict.fromkeys(hits, 5))), 0)

    assert objection(figures(4, 1), figures(4, 0)) is None
    assert "false PAR" in objection(figures(4, 1), figures(5, 1))
    assert "fewer Maydays" in objection(figures(4, 0), figures(3, 0))


def test_what_cannot_be_tuned_is_refused_before_any_work(folder, tmp_path):
    assert "new or empty folder" in voicepar("tune", folder, "--out", folder, code=2).stderr
    assert "has no adapter.npz" in voicepar("tune", folder, "--out", tmp_path, "--model", "tiny", code=2).stderr
    few = shutil.copytree(folder, tmp_path / "few")
    (few / "labels.jsonl").write_text("".join((folder / "labels.jsonl").read_text().splitlines(True)[:5]))
    assert "needs 12 different clips" in voicepar("tune", few, "--out", tmp_path / "out", code=2).stderr


def test_the_result_is_a_model(folder, tmp_path):
    pytest.importorskip("torch", reason="needs scripts/setup tuning")
    assert "Word error" in voicepar("tune", folder, "--out", tmp_path / "ours").stdout
    options = ("--roster", folder / "roster.csv", "--radio", "7101", "--model", tmp_path / "ours", "--json")
    (heard,) = json_lines(voicepar("hear", folder / "0.wav", *options, env={"VOICEPAR_CACHE": str(tmp_path)}).stdout)
    assert "Engine 4" in heard["text"]
