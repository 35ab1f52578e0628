"""The sentence model's training text and recipe."""

from random import Random

import pytest

from voicepar.errors import InputError
from voicepar.phrases.witness.model import SentenceModel
from voicepar.tuning.witness.lines import FOLDER, labelled
from voicepar.tuning.witness.mishearing import misheard

PAIR = "whole\tcrew\tpar\tWe have PAR {n}\nshort\tcrew\tpar\tWe have no PAR {n}\n\n"


def test_the_shipped_lines_read_and_a_mishearing_stays_on_its_lines_side():
    lines = labelled()
    assert len(lines) > 5000
    assert all(line.labels == {"none"} for line in lines if "none" in line.labels)
    assert {line.held_out for line in misheard([line for line in lines if line.held_out])} == {True}


def test_near_twins_are_held_out_together_however_the_file_is_saved(tmp_path):
    text = "".join(PAIR.format(n=n) for n in range(50))
    (tmp_path / "a.tsv").write_text(text, "utf-8-sig", newline="\r\n")
    sides = [line.held_out for line in labelled(tmp_path)]
    assert sides[::2] == sides[1::2]
    assert 0 < sum(sides) < 40


@pytest.mark.parametrize(("row", "cause"), [("hole\tcrew\tpar\tPAR", "'hole' is not one"), ("whole PAR", "1 columns")])
def test_a_bad_line_is_named(tmp_path, row, cause):
    (tmp_path / "a.tsv").write_text(PAIR + row)
    with pytest.raises(InputError, match=f"a.tsv, line 4: .*{cause}"):
        labelled(tmp_path)


def test_the_recipe_makes_weights_that_have_learnt(tmp_path, monkeypatch):
    pytest.importorskip("torch", reason="needs scripts/setup tuning")
    from voicepar.tuning.witness.recipe import rebuild

    groups = (FOLDER / "whole.tsv").read_text("utf-8").split("\n\n")
    (tmp_path / "some.tsv").write_text("\n\n".join(Random(0).sample(groups, 200)), "utf-8")
    monkeypatch.setenv("VOICEPAR_CACHE", str(tmp_path))
    model = SentenceModel(rebuild(tmp_path / "work", tmp_path, passes=3))
    whole, other = (model.opinion(f"crew polled: {said}").whole for said in ("we have par", "charge the line"))
    assert whole > 2 * other
