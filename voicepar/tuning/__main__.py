from pathlib import Path
from typing import Annotated

import typer

from voicepar.tuning.command import run
from voicepar.tuning.recogniser import recipe


def main(
    folder: Annotated[Path, typer.Argument(help="Holds speech.jsonl, real-radio/ and noise/.")],
    work: Annotated[Path, typer.Option(help="For clips, checkpoints and the result.")] = Path("tuning-work"),
    steps: Annotated[int, typer.Option(min=1)] = recipe.STEPS,
) -> None:
    """Build the adapter for radio."""
    print(recipe.rebuild(folder.resolve(), work.resolve(), steps))


run(main)
