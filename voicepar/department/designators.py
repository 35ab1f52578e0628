"""Written unit names: `E-6`, `E6` and `ENGINE 6` are one call sign."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from voicepar.common.words import Words, name_words

_TYPE_FIRST = re.compile(r"(.*?)[\s-]*([0-9]+(?:-[0-9]+)*)[\s-]*([^0-9]*)")


@dataclass(frozen=True, slots=True)
class CallSign:
    types: frozenset[str]
    """More than one for an abbreviation such as T, which may be a truck or a tanker."""
    number: str
    """Empty for a name with no number, such as "Safety"."""
    suffix: Words = ()
    agency: Words = ()
    spelled_out: bool = True

    def same_unit(self, other: "CallSign") -> bool:
        mine, theirs = (self.number, self.suffix, self.agency), (other.number, other.suffix, other.agency)
        return mine == theirs and bool(self.types & other.types)


class Designators:
    """Unit types and their short forms, from `units` in the grammars and the profile."""

    def __init__(self, types: Mapping[str, Iterable[str]]) -> None:
        self.forms: dict[Words, frozenset[str]] = {}
        for name, short_forms in types.items():
            for form in (name, *short_forms):
                spelled = [tuple(form.casefold())] if form.isupper() and form.isalpha() else []
                for words in (name_words(form), *spelled):
                    self.forms[words] = self.forms.get(words, frozenset()) | {name}

    def parse(self, name: str) -> CallSign:
        match = _TYPE_FIRST.fullmatch(name.strip())
        if not match:
            return CallSign(frozenset({" ".join(name_words(name))}), "")
        before, after = name_words(match[1]), name_words(match[3])
        number = match[2].replace("-", "").lstrip("0") or "0"
        if not before:
            before, after = after, ()
        for start in range(len(before)):
            if types := self.forms.get(before[start:]):
                spelled_out = name_words(min(types)) == before[start:]
                return CallSign(types, number, after, before[:start], spelled_out)
        return CallSign(frozenset({" ".join(before)}), number, after)

    def tidy(self, name: str) -> str:
        """The name as written, except that ENGINE 6 and engine 6 become Engine 6."""
        sign = self.parse(name)
        if sign.spelled_out and not sign.agency and (name.isupper() or name.islower()):
            for known in sign.types:
                name = re.sub(re.escape(known), known, name, flags=re.IGNORECASE) if known.istitle() else name
        return name
