"""Which of a department's clips are kept back from tuning, and what they must show before the result is kept."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from voicepar.audio.files import Recording
from voicepar.drills.evaluate import Evaluation, Label
from voicepar.errors import InputError
from voicepar.speech.whisper.decoder import LONGEST_PIECE

FEWEST_CLIPS = 12
_HELD_OUT_ONE_IN = 4


@dataclass(frozen=True, slots=True)
class Figures:
    evaluation: Evaluation
    word_error: float

    def of(self, measure: str) -> tuple[int, int]:
        hits, totals = (
            sum(count for (_, name), count in counts.items() if name == measure)
            for counts in (self.evaluation.hits, self.evaluation.totals)
        )
        return hits, totals


def split(labels: Sequence[Label]) -> tuple[list[Label], list[Label]]:
    """Those to train on and those held out, with a share of the Maydays, of the PARs and of the rest in each."""
    by_sound = {
        hashlib.sha256(label.file.read_bytes()).digest(): label for label in labels if label.file and label.said
    }
    clips = [by_sound[sound] for sound in sorted(by_sound)]  # A copy of a clip must not fall on both sides.
    if len(clips) < FEWEST_CLIPS:
        raise InputError(f"tuning needs {FEWEST_CLIPS} different clips with `said`, and there are {len(clips)}")
    groups = [
        [label for label in clips if ("mayday" in label.kinds, bool(label.par) and "mayday" not in label.kinds) == kind]
        for kind in ((True, False), (False, True), (False, False))
    ]
    if not groups[0]:
        raise InputError("no clip is labelled `mayday`, so nothing would show that the tuned model still hears one")
    held_out = [label for group in groups for label in group[::_HELD_OUT_ONE_IN]]
    short = (label for label in clips if label.file and Recording(label.file).seconds <= LONGEST_PIECE)
    if not (trained_on := [label for label in short if label not in held_out]):
        raise InputError(f"no clip to train on is under {LONGEST_PIECE:.0f} s")
    return trained_on, held_out


def objection(before: Figures, after: Figures) -> str | None:
    if after.of("False PAR")[0]:
        return "it counts a false PAR"
    if after.of("Mayday") < before.of("Mayday"):
        return "it hears fewer Maydays"
    return None
