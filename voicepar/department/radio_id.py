"""Radio IDs, which voicepar always holds as decimal text."""

import re
import unicodedata
from typing import Annotated

from pydantic import BeforeValidator

_HEXADECIMAL = re.compile(r"(?:mdc\s*:\s*(?:0x)?|0x)([0-9a-f]{1,8})")
# Spreadsheets add ".0" and a leading apostrophe.
_DECIMAL = re.compile(r"['#]?([0-9]{1,12})(?:[.,]00?)?")
_GROUPED = re.compile(r"[0-9]{1,3}(?:([,. '])[0-9]{3})(?:\1[0-9]{3}){0,2}")
_SCIENTIFIC = re.compile(r"([0-9])[.,]([0-9]{1,11})e\+?([0-9]{1,2})")
_NO_RADIO = {"", "-", "--", "\u2013", "\u2014", "n/a", "na", "#n/a", "none", "null", "nan", "-1", "spare"}
# Receivers write these when they do not know who spoke; the range is reserved by P25.
_UNKNOWN = {0, 0xFFFFFFFF, *range(0xFFFFFC, 0x1000000)}


def parse_radio(value: object) -> str | None:
    """`7101`, `00007101`, `7101.0`, `0x1BBD` and `mdc:1BBD` are one radio. None is no radio."""
    text = "" if value is None else unicodedata.normalize("NFKC", str(value)).strip().lower()
    if text in _NO_RADIO:
        return None
    if match := _HEXADECIMAL.fullmatch(text):
        number = int(match[1], 16)
    elif match := _DECIMAL.fullmatch(text):
        number = int(match[1])
    elif match := _GROUPED.fullmatch(text):
        number = int(text.replace(match[1], ""))
    elif match := _SCIENTIFIC.fullmatch(text):
        if len(match[2]) != int(match[3]):
            raise ValueError(f"radio ID {text!r} may have been rounded by a spreadsheet; format the column as text")
        number = int(match[1] + match[2])
    else:
        raise ValueError(f"radio ID {text[:40]!r} is not a decimal number (write hexadecimal as 0x1A2B)")
    return None if number in _UNKNOWN else str(number)


RadioId = Annotated[str | None, BeforeValidator(parse_radio)]
