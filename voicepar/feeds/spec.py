"""From `--feed SPEC` to a feed. Options follow a `#`, as in `device:USB#channel=2&talkgroup=101`."""

import re

from voicepar.common.textfile import validated
from voicepar.errors import InputError
from voicepar.feeds.feed import Feed, Spec, Surroundings


def make_feed(written: str, surroundings: Surroundings) -> Feed:
    given = re.fullmatch(r"(.*)#(\w+=[^&#/]*(?:&\w+=[^&#/]*)*)", written)
    pairs = [pair.split("=", 1) for pair in given[2].split("&")] if given else []
    kind, _, target = (given[1] if given else written).partition(":")
    kind = kind.lower()
    if not (maker := Feed.KINDS.get(kind)) or not (target or kind == "upload"):
        kinds = ", ".join(sorted(Feed.KINDS))
        raise InputError(f"{kind[:20]!r} does not give a feed: write KIND:WHERE, with a kind of {kinds}")
    # The rest of a spec may be a key or a password, so errors name only its kind.
    what = f"the {kind} feed"
    pairs += [["rate", target]] if kind == "stdin" else []
    if len(options := dict(pairs)) < len(pairs):
        raise InputError(f"{what} is given one of its options twice")
    spec = validated(Spec, options | {"kind": kind, "target": target}, what)
    for option in options.keys() - {"talkgroup", *maker.OPTIONS}:
        takers = ", ".join(name for name, other in Feed.KINDS.items() if option in other.OPTIONS)
        raise InputError(f"{what} cannot honour `{option}`, which is for: {takers}")
    return maker(spec, surroundings)
