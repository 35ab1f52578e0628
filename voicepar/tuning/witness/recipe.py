"""Builds the sentence model's weights. Stopped at any point, it goes on from its last pass."""

import logging
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from voicepar.phrases.witness.bad_news import BARS
from voicepar.phrases.witness.convert import convert
from voicepar.phrases.witness.good_news import SURE
from voicepar.phrases.witness.model import SHIPPED, Encoder, chances
from voicepar.phrases.witness.opinion import LABELS
from voicepar.speech.adapter import Adapter, Weight
from voicepar.speech.store import digest
from voicepar.tuning.witness.calibrate import calibration_error, scale_and_shift
from voicepar.tuning.witness.examples import as_written, bare_words
from voicepar.tuning.witness.lines import FOLDER, Labelled, labelled
from voicepar.tuning.witness.mishearing import misheard
from voicepar.tuning.witness.training import train

log = logging.getLogger(__name__)

BASE = "sentence-transformers/all-MiniLM-L6-v2"
PASSES = 6
_KNOWN_AFTER = 2


def rebuild(work: Path, folder: Path = FOLDER, base: str = BASE, passes: int = PASSES) -> Path:
    """Returns the adapter's file."""
    written = labelled(folder)
    lines = [*written, *misheard(written)]
    trained_on = [line for line in lines if not line.held_out]
    seen = set(map(as_written, trained_on))
    held_out = [line for line in written if line.held_out and as_written(line) not in seen]
    log.info("%d lines and %d mishearings; %d held out", len(written), len(lines) - len(written), len(held_out))

    work.mkdir(parents=True, exist_ok=True)
    # A checkpoint of a run on other lines must not be taken for this one's.
    (plan := work / "plan.txt").write_text(
        "\n".join([base, str(passes), *(f"{sorted(n.labels)} {as_written(n)}" for n in trained_on)]), "utf-8"
    )
    adapter = train(base, trained_on, passes, work / f"checkpoint-{digest(plan)}.pt")
    pars = (line for line in written if "whole" in line.labels and not line.held_out)
    uses = Counter(word for line in pars for word in set(bare_words(line)))
    words = np.array(sorted(word for word, count in uses.items() if count >= _KNOWN_AFTER))
    adapter = replace(adapter, added=adapter.added | {"words": words})

    scores = _scores(adapter, held_out)
    truth = np.array([[label in line.labels for label in LABELS] for line in held_out])
    scale, shift = np.array([scale_and_shift(*label) for label in zip(scores.T, truth.T, strict=True)], np.float32).T
    head = {"weight": adapter.added["weight"] * scale[:, np.newaxis], "bias": adapter.added["bias"] * scale + shift}
    replace(adapter, added=adapter.added | head).save(result := work / SHIPPED.name)
    _report(chances(scores * scale + shift), truth)
    return result


def _scores(adapter: Adapter, lines: Sequence[Labelled]) -> Weight:
    """From the int8 model that will be run, not from the one that was trained."""
    with tempfile.TemporaryDirectory() as scratch:
        adapter.save(file := Path(scratch, SHIPPED.name))
        convert(file, Path(scratch))
        encoder = Encoder(Path(scratch))
        return np.array([encoder.scores(as_written(line)) for line in lines])


def _report(likely: Weight, truth: Weight) -> None:
    for label, given, true in zip(LABELS, likely.T, truth.T.astype(bool), strict=True):
        bar = {**BARS, "whole": SURE}.get(label, 0.5)
        found, false, error = given[true] >= bar, given[~true] >= bar, calibration_error(given, true)
        figures = f"{found.sum()} of {len(found)} found, {false.sum()} of {len(false)} others wrongly"
        log.info("%s at %.2f: %s; calibration error %.3f", label, bar, figures, error)
