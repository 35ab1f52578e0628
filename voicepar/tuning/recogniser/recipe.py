"""Builds the adapter for radio. Stopped at any point, it goes on from there. docs/tuning.md explains it."""

import logging
import shutil
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np

from voicepar.audio.transmission import Samples
from voicepar.phrases import load_grammar, vocabulary
from voicepar.speech import EngineChoice, load_engine
from voicepar.speech.adapter import Adapter
from voicepar.speech.whisper.decoder import Decoder
from voicepar.speech.whisper.models import ADAPTER, build
from voicepar.speech.whisper.tuned import TunedWhisper
from voicepar.tuning.radio import CONDITIONS, Condition, Radio
from voicepar.tuning.recogniser import corpus
from voicepar.tuning.recogniser.calibrate import calibrate
from voicepar.tuning.recogniser.corpus import Clip
from voicepar.tuning.recogniser.off_air import off_air
from voicepar.tuning.recogniser.training import Plan, train
from voicepar.tuning.recogniser.word_error import word_error

log = logging.getLogger(__name__)

BASE = "openai/whisper-small"
STEPS = 625
_PACE = 6e-4
_SYNTHETIC, _HELD_OUT, _PEOPLE_MEASURED = 3750, 300, 120
# Mistakes are what fit a bar, and few are made on clear speech.
_HARD: tuple[Condition, ...] = ("noisy", "mask", "mask", "clear", "noisy", "mask", "noisy")


def rebuild(folder: Path, work: Path, steps: int = STEPS) -> Path:
    """`folder` holds the human speech, real radio and noise. Returns the adapter's file."""
    people, noises = list(corpus.people(folder)), corpus.noises(folder)
    sources = [
        (corpus.synthetic(work, _SYNTHETIC), 6),
        (_trained_on(people), 2),
        (_trained_on(off_air(folder, work)), 1),
    ]
    adapter = train(Adapter(BASE, {}), Plan(sources, noises, steps, _PACE), work / "checkpoint.pt")

    decoder = merged(adapter, work)
    scripted = over_the_air(corpus.synthetic(work, _HELD_OUT, held_out=True) * 2, _HARD, noises)
    adapter = replace(adapter, calibration=calibrate(decoder, scripted))
    adapter.save(work / ADAPTER)

    strangers = [clip for clip in people if corpus.is_held_out(clip.speaker)]
    readings = over_the_air(Random(0).sample(strangers, min(len(strangers), _PEOPLE_MEASURED)), CONDITIONS, noises)
    stock = load_engine(EngineChoice(model=BASE), vocabulary(load_grammar()))
    for name, engine in (("Tuned", TunedWhisper(decoder, adapter.calibration)), ("Stock, with its prompt", stock)):
        rates = (f"{condition} {word_error(engine, readings[n::3]):.1%}" for n, condition in enumerate(CONDITIONS))
        log.info("%s: word error on people held out: %s", name, ", ".join(rates))
    return work / ADAPTER


def _trained_on(clips: Iterable[Clip]) -> list[Clip]:
    return [clip for clip in clips if not corpus.is_held_out(clip.speaker)]


def merged(adapter: Adapter, work: Path) -> Decoder:
    adapter.save(unfitted := work / "unfitted.npz")
    shutil.rmtree(work / "merged", ignore_errors=True)
    build(unfitted, work / "merged")
    return Decoder(work / "merged")


def over_the_air(
    clips: Sequence[Clip], conditions: Sequence[Condition], noises: Sequence[Samples]
) -> list[tuple[Clip, Samples]]:
    """In each of the conditions in turn."""
    radio = Radio(noises, np.random.default_rng(2**32))  # No step of training has this seed.
    return [(clip, radio.send(clip.audio(), conditions[n % len(conditions)])) for n, clip in enumerate(clips)]
