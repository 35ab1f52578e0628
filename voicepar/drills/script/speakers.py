"""Gives a transcript's named speakers the radios that the roster has for them."""

import re
from collections.abc import Iterable
from itertools import count

from voicepar.common.words import name_words
from voicepar.department import Designators, Passport, Roster
from voicepar.drills.script.line import Line, Placed

_COMMAND = re.compile("(incident )?command(er)?|ic|cmd")
_ANYONE = re.compile(r"(speaker|unknown|unidentified|voice|unk|male|female)\b.*")
_LABEL = re.compile(r"([^\W\d][\w .,'()/>\u2192-]{0,50}?)(?::|\s[|\u2013\u2014-])\s+(.+)")
_TO = re.compile(r"\s+to\s+|\s*(?:-?>|\u2192)\s*")
_TITLES = {"lt", "lieutenant", "capt", "captain", "ff", "firefighter", "chief", "bc"}
_STAND_INS_FROM = 99_000_001


class Cast:
    """A speaker with no radio gets a stand-in ID. A stranger's is on no roster, so that its word counts for nobody."""

    def __init__(self, roster: Iterable[Passport], designators: Designators) -> None:
        self._cards, self._designators = {passport.unit: passport for passport in roster}, designators
        self._stand_ins, self._radios = map(str, count(_STAND_INS_FROM)), dict[tuple[str, ...], str]()

    @property
    def roster(self) -> Roster:
        return Roster(self._cards.values())

    def with_radios(self, lines: list[Placed]) -> list[Placed]:
        return [(where, self._with_radio(line)) for where, line in lines]

    def _with_radio(self, line: Line) -> Line:
        name, text = line.speaker, line.text
        if line.radio:
            return line
        if not name and (label := _LABEL.fullmatch(text or "")) and self._is_a_speaker(_TO.split(label[1])[0]):
            name, text = label[1], label[2]
        name, *called = _TO.split(name or "", maxsplit=1)
        words = name_words(name)
        nobody = not words or _ANYONE.fullmatch(" ".join(words))
        # What is not known to be a name may be words that matter, such as "[Mayday]". So may whom Command called.
        kept = (
            []
            if nobody or self._found(name) or _COMMAND.fullmatch(" ".join(words)) or words == ("dispatch",)
            else [name]
        )
        kept += [one for one in called if not _COMMAND.fullmatch(one.lower()) and one.lower() not in str(text).lower()]
        text = ", ".join([*kept, text]) if text else None
        if not nobody and words not in self._radios:
            self._radios[words] = self._radio(name)
        return line.model_copy(update={"text": text, "radio": self._radios.get(words)})

    def _is_a_speaker(self, label: str) -> bool:
        """ "Mayday: I'm trapped" has no speaker."""
        words, sign = " ".join(name_words(label)), self._designators.parse(label)
        is_a_unit = sign.number and not (sign.suffix or sign.agency) and sign.types & {*self._types()}
        is_a_post = _COMMAND.fullmatch(words) or _ANYONE.fullmatch(words) or words == "dispatch"
        return bool(is_a_post or is_a_unit or self._found(label))

    def _types(self) -> Iterable[str]:
        return (name for names in self._designators.forms.values() for name in names)

    def _found(self, name: str) -> list[tuple[Passport, str | None]]:
        words, sign, cards = name_words(name), self._designators.parse(name), self._cards.values()
        if _COMMAND.fullmatch(" ".join(words)):
            return [(card, m.name) for card in cards for m in card.members if m.role == "command"]
        if units := [card for card in cards if self._designators.parse(card.unit).same_unit(sign)]:
            return [(card, None) for card in units]
        members = [(card, m.name) for card in cards for m in card.members]
        whole = [(card, name) for card, name in members if name_words(name) == words]
        own = {*name_words(re.sub(r"\(.*\)", "", name))} - _TITLES
        part = [(card, m) for card, m in members if own and len(own) < 4 and self._is_called(name, own, m)]
        return [*(whole or part)]

    @staticmethod
    def _is_called(name: str, words: set[str], member: str) -> bool:
        """By the surname alone, or with a first name that the roster leaves out."""
        fuller = {*name_words(member)} < words and len(words) == 2 and all(w[0].isupper() for w in name.split())
        return words <= {*name_words(member)} or fuller

    def _radio(self, name: str) -> str:
        if len(found := self._found(name)) != 1:
            return next(self._stand_ins)
        card, who = found[0]
        member = card.member(who) if who else next(iter(card.inside or card.members))
        assert member
        if not (radio := member.radio):
            self._cards[card.unit] = card.with_tag(member.name, radio=(radio := next(self._stand_ins)))
        return radio
