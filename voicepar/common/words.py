"""The words that names and call signs are made of."""

import re

_ONES = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_TEENS = ("ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen")
_SMALL = _ONES + _TEENS
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")

VALUES = {word: n for n, word in enumerate(_SMALL)} | {word: 20 + 10 * n for n, word in enumerate(_TENS)}


def spoken_forms(number: str) -> list[str]:
    """The ways to say a unit's number: 283 is "two eight three" or "two eighty three"."""

    def pair(text: str) -> str:
        tens, ones = divmod(int(text), 10)
        if tens < 2:
            return f"oh {_SMALL[ones]}" if len(text) == 2 and not tens else _SMALL[int(text)]
        return _TENS[tens - 2] + (f" {_SMALL[ones]}" if ones else "")

    in_pairs = [number[max(end - 2, 0) : end] for end in range(len(number), 0, -2)][::-1]
    return list(dict.fromkeys([" ".join(map(pair, in_pairs)), " ".join(map(pair, number))]))


Words = tuple[str, ...]


def name_words(name: str) -> Words:
    return tuple(re.findall(r"[^\W\d_]+|[0-9]+", name.casefold()))
