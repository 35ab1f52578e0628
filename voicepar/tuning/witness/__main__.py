from pathlib import Path
from typing import Annotated

import typer

from voicepar.tuning.command import run
from voicepar.tuning.recogniser import corpus
from voicepar.tuning.witness import recipe
from voicepar.tuning.witness.lines import FOLDER, labelled
from voicepar.tuning.witness.mishearing import hear_more


def main(
    work: Annotated[Path, typer.Option(help="For checkpoints and the result.")] = Path("tuning-work/witness"),
    lines: Annotated[Path, typer.Option(help="Holds the labelled lines.")] = FOLDER,
    base: Annotated[str, typer.Option(help="A BERT model's Hugging Face name.")] = recipe.BASE,
    passes: Annotated[int, typer.Option(min=1)] = recipe.PASSES,
    hear: Annotated[int, typer.Option(min=0, help="First add the recogniser's mistakes on this many more lines.")] = 0,
    noise: Annotated[Path | None, typer.Option(help="For --hear: a training folder, with noise/ in it.")] = None,
) -> None:
    """Build the sentence model's adapter."""
    if hear:
        hear_more(labelled(lines), corpus.noises(noise) if noise else [], hear)
    print(recipe.rebuild(work, lines, base, passes))


run(main)
