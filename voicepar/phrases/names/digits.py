"""Number words to digits."""

from collections.abc import Sequence

from voicepar.common.words import VALUES
from voicepar.phrases.tokens import Token, merged

_SCALES = {"hundred": 100, "thousand": 1000}

# A company may be called by its plural: "twenty-sevens".
_SPOKEN = VALUES | {f"{word}s": n for word, n in VALUES.items() if n > 1} | {"sixes": 6}


def digits(tokens: Sequence[Token]) -> list[Token]:
    """ "twenty five hundred" is 2500, but "three ten" stays 3 and 10: only a call sign joins those."""
    result: list[Token] = []
    start = 0
    while start < len(tokens):
        value, end = _number(tokens, start)
        token = tokens[start]
        if value is not None:
            token = merged(tokens[start:end], str(value))
        elif token.text in ("oh", "o") and _between_numbers(result, tokens, start):
            token = merged([token], "0")
        result.append(token)
        start = end
    return result


def _between_numbers(before: list[Token], tokens: Sequence[Token], at: int) -> bool:
    return bool(before) and before[-1].number is not None and (not before[-1].pauses or _word(tokens, at + 1) in VALUES)


def _word(tokens: Sequence[Token], at: int) -> str:
    """The word that carries on a number, which a pause would end."""
    return tokens[at].text if at < len(tokens) and not tokens[at - 1].pauses else ""


def _below_hundred(tokens: Sequence[Token], at: int) -> tuple[int | None, int]:
    value = _SPOKEN.get(tokens[at].text)
    if value is not None and value >= 20 and 0 < (ones := _SPOKEN.get(_word(tokens, at + 1), 0)) < 10:
        return value + ones, at + 2
    return value, at + 1


def _number(tokens: Sequence[Token], at: int) -> tuple[int | None, int]:
    value, end = _below_hundred(tokens, at)
    if value is None or _word(tokens, end) not in _SCALES:
        return value, end
    value *= _SCALES[tokens[end].text]
    end += 1
    rest = end + (_word(tokens, end) == "and")
    if _word(tokens, rest) in VALUES:
        more, end = _below_hundred(tokens, rest)
        value += more or 0
    return value, end
