"""Compiles the templates in `grammars/` to regular expressions over a `Line`.

Template libraries match whole sentences. Radio traffic needs every occurrence of a phrase within
free talk, with its position and its pauses, which a regular expression gives in microseconds.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from voicepar.common.words import VALUES
from voicepar.phrases.tokens import tokenise
from voicepar.speech.transcript import Word

_GAP = "[ ,.?]"
_ANY = "[^ ,.?]+"
_SYMBOLS = {
    "(": "(?:",
    ")": ")",
    "[": "(?:",
    "]": ")?",
    "|": "|",
    "^": "(?<=[,.?])",
    "$": "(?<=[,.?])",
    "~": "(?<= )",
    "?": r"(?<=\?)",
    "*": _ANY + _GAP,
    "...": f"(?:(?<![.?]){_ANY}[ ,]){{0,4}}?",
    "..": f"(?:(?<![,.?]){_ANY} ){{0,9}}?",
    "{number}": "[0-9]+" + _GAP,
    "{hundreds}": "[0-9]{3,}" + _GAP,
} | {f"{{{role}}}": f"_{role}{_GAP}" for role in ("unit", "place", "command", "dispatch", "all", "member")}
_WORDS = re.compile(rf"(?<=[:|])(?:\w+{re.escape(_GAP)}\|){{2,}}")
_PART = re.compile(r"\.\.\.?|<\w+>|\{\w+\}|[\w'-]+|\S")


@dataclass(frozen=True)
class Pattern:
    source: str

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        """On first use: compiling is slow, and most commands need few patterns or none."""
        # One gap after a run of single words, in place of one after each, halves the time.
        return re.compile(_WORDS.sub(lambda run: f"(?:{run[0].replace(_GAP, '')[:-1]}){_GAP}|", self.source))


class Compiler:
    def __init__(self, lists: Mapping[str, Sequence[str]], spellings: Mapping[str, Sequence[str]]) -> None:
        self._lists, self._spellings = lists, spellings
        self._expanded: dict[str, str] = {}
        self._open: set[str] = set()
        self.words: set[str] = set()
        """Every word that the templates so far have used."""

    def pattern(self, templates: Sequence[str]) -> Pattern:
        """Matches from the start of any word. Raises ValueError for a faulty template."""
        return Pattern(f"(?<={_GAP}){self._any_of(templates)}" if templates else "(?!)")

    def _any_of(self, templates: Sequence[str]) -> str:
        return f"(?:{'|'.join(map(self._template, templates)) or '(?!)'})"

    def _template(self, template: str) -> str:
        parts = _PART.findall(template)
        closers: list[str] = []
        for part in parts:
            if part in "([":
                closers.append(")" if part == "(" else "]")
            elif part in ")]" and (not closers or closers.pop() != part):
                raise ValueError(f"unexpected {part} in {template!r}")
        if closers:
            raise ValueError(f"missing {closers[-1]} in {template!r}")
        if re.search(r"(^|[(\[|])\s*($|[)\]|])", template):
            raise ValueError(f"an empty choice in {template!r}")
        return "".join(map(self._part, parts))

    def _part(self, part: str) -> str:
        if part in _SYMBOLS:
            return _SYMBOLS[part]
        if part.startswith("<") and len(part) > 1:
            return self._list(part[1:-1])
        words = [token.text for token in tokenise([Word(part)], self._spellings)]
        if not words or part.startswith("{"):
            raise ValueError(f"{part} has no meaning in a template")
        self.words.update(words)
        return "".join(f"{VALUES.get(word, word)}{_GAP}" for word in words)

    def _list(self, name: str) -> str:
        if name not in self._expanded:
            if name not in self._lists or name in self._open:
                raise ValueError(f"the list <{name}> {'contains itself' if name in self._open else 'does not exist'}")
            self._open.add(name)
            self._expanded[name] = self._any_of(self._lists[name])
        return self._expanded[name]
