"""Talkgroups as people type them. One that differs from the feed's by a zero would never be heard."""

import re
from typing import Annotated

from pydantic import BeforeValidator, StringConstraints

_DECIMAL = re.compile(r"([0-9]{1,10})(?:\.00?)?")
_HEXADECIMAL = re.compile(r"0x[0-9a-f]{1,8}", re.IGNORECASE)


def _number(text: str) -> str | None:
    if decimal := _DECIMAL.fullmatch(text):
        return str(int(decimal[1]))
    return str(int(text, 16)) if _HEXADECIMAL.fullmatch(text) else None


def _parse(written: object) -> object:
    """`101, 102`, `0101 102.0` and `[0x65, 102]` are the same two. A name, such as `Tac 1`, stays whole."""
    entries = written if isinstance(written, list | tuple) else [written]
    if not all(type(entry) in (str, int, float) for entry in entries):
        return written  # Pydantic says what is wrong with it.
    found: list[str | None] = []
    for piece in re.split("[,;]", ",".join(map(str, entries))):
        numbers = [_number(word) for word in piece.split()]
        found += numbers if all(numbers) else [piece.strip()]
    return tuple(dict.fromkeys(found))


Talkgroups = Annotated[tuple[Annotated[str, StringConstraints(max_length=80)], ...], BeforeValidator(_parse)]
