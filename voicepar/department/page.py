"""The labelled parts of a text page from dispatch."""

import html
import re
from collections.abc import Mapping, Sequence
from typing import Any

from voicepar.common.words import name_words

_ANY_LABEL = r"([^\W\d][\w #./-]{0,28}?)[*\s]*:(?!//)"
_REMARKS = {(word,) for word in ("info", "notes", "comments", "narrative", "remarks")}
_UNITS_ALONE = re.compile(r"([^\W\d_]+[ -]?\d+[A-Za-z]?[\s,;/]*)+")


def labelled(page: str, labels: Mapping[Any, Sequence[str]]) -> list[tuple[str, str]]:
    """A label begins a line, or follows on in a page that has lost its line breaks."""
    parts = {name_words(label): part for part, names in labels.items() for label in names}
    names = sorted(parts.keys() - {()}, key=lambda words: -len("".join(words)))
    known = "|".join(r"[\W_]{0,2}".join(map(re.escape, words)) for words in names)
    begins = re.compile(rf"({known})(?: ?(?:#|no\.?))?[*\s]*(?:[:=\t#]|\s-\s)[*:\s]*(.*)", re.IGNORECASE)
    follows = re.compile(rf"(?<!\w)(?=(?:{known})(?: ?#)?\s*[:=])|[;|]\s*(?=[^\W\d][\w #]*:)", re.I)
    lines = [line for written in _without_markup(page).splitlines() if (line := written.strip(" \t>*\u2022"))]
    pairs: list[list[str]] = []
    remarking = False
    for line in lines:
        first = begins.match(line)
        remarking |= bool(first and name_words(first[1]) in _REMARKS)
        own_line = len(lines) > 2 or (not first and re.match(rf"{_ANY_LABEL}[^:]*$", line))
        for piece in [line] if own_line and (remarking or line.count(":") < 3) else _pieces(line, follows, begins):
            if found := begins.match(piece) or re.match(rf"{_ANY_LABEL}[*\s]*(.*)", piece):
                pairs.append([found[1], found[2]])
                remarking = name_words(found[1]) in _REMARKS
            elif pairs and (pairs[-1][1][-1:] in ("", ",") or _UNITS_ALONE.fullmatch(f"{pairs[-1][1]}, {piece}")):
                pairs[-1][1] += f", {piece}" if pairs[-1][1] else piece
            else:
                pairs.append(["", piece])
    # A remark may run on over lines that look like labels. They replace nothing that came before it.
    remark = next((at for at, (label, _) in enumerate(pairs) if name_words(label) in _REMARKS), len(pairs))
    given = {parts.get(name_words(label)) for label, _ in pairs[:remark]} - {None, "number"}
    kept = [*pairs[:remark], *(pair for pair in pairs[remark:] if parts.get(name_words(pair[0])) not in given)]
    return [(label, value.strip(" ;,|")) for label, value in kept if label]


def _pieces(line: str, follows: re.Pattern[str], begins: re.Pattern[str]) -> list[str]:
    """A label within a longer one, as "Number" is in "Call Number", begins no piece."""
    pieces, start, taken = [], 0, 0
    for found in follows.finditer(line):
        if found.end() >= taken:
            pieces.append(line[start : found.start()])
            start = found.end()
            taken = start + (label.start(2) if (label := begins.match(line[start:])) else 0)
    return [piece.strip() for piece in (*pieces, line[start:]) if piece.strip()]


def _without_markup(page: str) -> str:
    if not re.search(r"</(p|b|div|td|tr|span|html|strong)>|<br\b", page, re.IGNORECASE):
        return page
    broken = re.sub(r"<(br|/p|/div|/tr|/li|/h\d)\b[^>]*>", "\n", page, flags=re.IGNORECASE)
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"(?i)</t[dh]>", "\t", broken))).replace("\xa0", " ")
