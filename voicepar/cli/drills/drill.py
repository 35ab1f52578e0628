import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from voicepar.cli import options as o
from voicepar.common import shipped
from voicepar.errors import InputError


def drill(
    script: Annotated[str, Argument(help="A transcript, or routine, missing-crew, collapse or demo.")],
    output: Annotated[Path | None, Option("--output", "--out", "-o", metavar="FILE", help="WAV, FLAC or MP3.")] = None,
    roster: o.OptionalRosterFile = None,
    profile: o.ProfileName = None,
) -> None:
    """Turn a script into synthetic radio audio, with its answer key beside it."""
    from voicepar.drills.synthesis.drill import build_drill

    path = Path(script)
    if not path.exists() and (shipped.DRILLS / f"{path.name}.txt").is_file():
        path = shipped.DRILLS / f"{path.name}.txt"
    roster = roster or path.with_name("roster.csv")
    if path.is_file() and not roster.exists():
        raise InputError(f"{roster}: no such file; the answer key needs a --roster")
    output = output or Path(f"{path.stem}.wav")
    o.check_writable(output)
    key = build_drill(path, output, *o.department(roster, profile))
    o.write_file(output.with_suffix(".key.json"), json.dumps(key, indent=1) + "\n")
    o.out.print(
        f'Wrote {output}, which is synthetic. Try: voicepar replay "{output}" --roster "{roster}"', soft_wrap=True
    )
