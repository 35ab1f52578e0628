"""One line of a transcript."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, Field

from voicepar.department import RadioId

MAX_LINE = 2000


class Line(BaseModel):
    t: Annotated[float, Field(ge=0, le=7 * 86_400)]
    radio: RadioId = None
    speaker: Annotated[str, Field(max_length=80)] | None = None
    """A name in place of a radio ID."""
    text: Annotated[str, Field(max_length=MAX_LINE)] | None = None
    emergency: bool = False
    command: dict[str, Any] | None = None
    """A person's command, as over MQTT."""
    sound: str = ""
    """For `voicepar drill`: a mask, a saw and so on."""


Placed = tuple[str, Line]
"""With its place in the file, for use in an error."""


@dataclass(frozen=True, slots=True)
class Script:
    lines: list[Placed]
    title: str = ""
    began: float | None = None
    """Known only where the lines have clock times."""
