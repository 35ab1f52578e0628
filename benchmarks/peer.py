"""voicepar beside faster-whisper, clip by clip in turn, so that both meet the same machine."""

import argparse
import json
import os
import random
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from multiprocessing import get_context
from pathlib import Path

from support import CLIPS

from voicepar.audio.files import Recording
from voicepar.cli.options import department
from voicepar.drills.hearing import Hearing, Input
from voicepar.speech import whisper_folder

KEYWORDS = ("par", "mayday")


@cache
def ours(roster):
    hearing = Hearing(*department(roster, None))
    return lambda path: hearing.hear(Input(file=path)).text


@cache
def peer(_roster):
    os.environ.pop("GOMP_SPINCOUNT", None)  # voicepar's setting, inherited if it has just converted the model.
    from faster_whisper import WhisperModel

    model = WhisperModel(str(whisper_folder("small")), compute_type="int8")
    return lambda path: " ".join(part.text for part in model.transcribe(Recording(path).whole(), language="en")[0])


def timed(engine, folder, file):
    transcribe = engine(folder / "roster.csv")
    began = time.perf_counter()
    return transcribe(folder / file), time.perf_counter() - began


def compare(folder, labels):
    # A process for each, or each would be slowed by the other's OpenMP threads.
    processes = {engine: ProcessPoolExecutor(1, get_context("spawn")) for engine in (ours, peer)}
    seconds, found, said = Counter(), Counter(), Counter()
    for engine, process in processes.items():
        process.submit(timed, engine, folder, labels[0]["file"]).result()  # Warms up.
    for label in labels:
        keyword = next((word for word in KEYWORDS if word in label["kinds"]), None)
        said[keyword] += 1
        for engine, process in processes.items():
            text, took = process.submit(timed, engine, folder, label["file"]).result()
            seconds[engine] += took
            found[engine, keyword] += keyword in "".join(c if c.isalpha() else " " for c in text.lower()).split()
    for engine, name in ((ours, "voicepar"), (peer, "faster-whisper")):
        keywords = ", ".join(f'"{word}" in {found[engine, word]}/{said[word]}' for word in KEYWORDS)
        print(f"{name}: {seconds[engine] / len(labels):.2f} s a clip; {keywords}")
    print(f"{seconds[peer] / seconds[ours]:.1f} times as fast over {len(labels)} clips")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", default=CLIPS, help="as for voicepar evaluate")
    parser.add_argument("--sample", type=int, default=60)
    arguments = parser.parse_args()
    labels = [json.loads(line) for line in (arguments.folder / "labels.jsonl").read_text().splitlines()]
    whisper_folder("small")
    compare(arguments.folder, random.Random(0).sample(labels, min(arguments.sample, len(labels))))
