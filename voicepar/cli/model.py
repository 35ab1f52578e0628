from typing import Annotated

from typer import Argument

from voicepar.cli import options as o


def model(name: Annotated[str | None, Argument(help="The same as --model.")] = None, model: o.Model = None) -> None:
    """Download and convert a Whisper model ahead of time, and print its folder."""
    from voicepar.speech import whisper_folder

    print(whisper_folder(name or model))
