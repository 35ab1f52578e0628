"""Options and output that several commands share."""

import re
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from rich.console import Console
from typer import Option

from voicepar.errors import InputError

if TYPE_CHECKING:
    from voicepar.department import Roster
    from voicepar.department.profile import Profile
    from voicepar.speech import EngineChoice

# Names and transcripts are text, never markup.
out = Console(markup=False, highlight=False, emoji=False)
err = Console(markup=False, highlight=False, emoji=False, stderr=True)


class EngineName(StrEnum):
    whisper = "whisper"
    vosk = "vosk"


_ROSTER = Option("--roster", metavar="FILE", help="Passports and radio IDs, as CSV or XLSX.")
RosterFile = Annotated[Path, _ROSTER]
OptionalRosterFile = Annotated[Path | None, _ROSTER]
Aliases = Annotated[list[Path] | None, Option("--aliases", metavar="FILE", help="A recorder's radio alias file.")]
Shift = Annotated[str | None, Option("--shift", metavar="NAME", help="Who is on duty, in a roster of several shifts.")]
Notify = Annotated[list[str] | None, Option("--notify", metavar="URL", help="Page this Apprise URL. May be repeated.")]
ProfileName = Annotated[str | None, Option("--profile", metavar="NAME", help="A department's rules: a name or a file.")]
Engine = Annotated[EngineName | None, Option("--engine", help="The recogniser. Default: whisper.")]
Model = Annotated[str | None, Option("--model", metavar="NAME", help="radio, a Whisper size, hub name or folder.")]
Device = Annotated[str | None, Option("--device", metavar="NAME", help="cpu or cuda.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Config = Annotated[Path | None, Option("--config", metavar="FILE", help="Settings, as YAML or TOML.")]
Data = Annotated[Path | None, Option("--data", metavar="DIR", help="Where the journal and audio are kept.")]
Mqtt = Annotated[str | None, Option("--mqtt", metavar="URL", help="mqtt://HOST:PORT or mqtts://HOST:PORT.")]
Http = Annotated[str | None, Option("--http", metavar="HOST:PORT", help="Where the board is served.")]


def department(
    roster: Path, profile: str | None, aliases: Iterable[Path] | None = None, shift: str | None = None
) -> "tuple[Roster, Profile]":
    from voicepar.department import load_roster
    from voicepar.department.profile import load_profile
    from voicepar.phrases import load_grammar

    rules = load_profile(profile or "default")
    return load_roster(roster, load_grammar(rules.wording).designators, aliases or (), shift=shift), rules


def engine_choice(engine: EngineName | None, model: str | None, device: str | None) -> "EngineChoice":
    from voicepar.speech import EngineChoice

    return EngineChoice("vosk" if engine is EngineName.vosk else "whisper", model, device or "cpu")


def plain(text: object) -> str:
    """Without the control characters that a terminal would act on."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text or ""))


def write_file(path: Path, content: str) -> None:
    try:
        path.write_text(content, "utf-8", newline="")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    err.print(f"Wrote {path}", soft_wrap=True)


def check_writable(*paths: Path | None) -> None:
    """Before the work starts, so that an hour of recognition is not lost to a typing slip."""
    for path in paths:
        if path and (path.is_dir() or not path.parent.is_dir()):
            raise InputError(f"{path}: {'that is a folder' if path.is_dir() else 'its folder does not exist'}")
