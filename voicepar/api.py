"""The public Python API, for programs that subscribe to voicepar. Every other module may change."""

from pydantic import ValidationError

from voicepar import incident
from voicepar.common.textfile import explain
from voicepar.errors import InputError, UnavailableError, VoiceparError
from voicepar.incident import Event

__all__ = ["Event", "InputError", "UnavailableError", "VoiceparError", "parse_event"]


def parse_event(text: str | bytes) -> Event:
    """One message from the `event` topic, or one line of `voicepar replay --json`."""
    try:
        return incident.parse_event(text)
    except ValidationError as error:
        raise InputError(f"not a voicepar event: {explain(error)}") from error
