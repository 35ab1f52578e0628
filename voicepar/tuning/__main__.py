import logging
import sys
from pathlib import Path
from typing import Annotated

import typer

from voicepar.errors import VoiceparError
from voicepar.tuning import recipe


def main(
    folder: Annotated[Path, typer.Argument(help="Holds speech.jsonl, real-radio/ and noise/.")],
    work: Annotated[Path, typer.Option(help="For clips, checkpoints and the result.")] = Path("tuning-work"),
    steps: Annotated[int, typer.Option(min=1)] = recipe.STEPS,
) -> None:
    """Build the adapter for radio."""
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("voicepar").setLevel(logging.INFO)
    try:
        print(recipe.rebuild(folder.resolve(), work.resolve(), steps))
    except VoiceparError as error:
        print(f"voicepar: {error}", file=sys.stderr)
        sys.exit(2)


typer.run(main)
