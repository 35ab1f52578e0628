"""Whether a count of heads agrees with a passport."""

from voicepar.department import Passport
from voicepar.incident.values import Status
from voicepar.phrases import HeadCount


def check_count(heads: HeadCount, passport: Passport, checks_outside: bool) -> tuple[Status, str | None]:
    if not passport.size_known:
        return "par", None
    total, tagged_out = len(passport.members), len(passport.members) - len(passport.inside)
    disagrees = checks_outside and tagged_out and heads.outside not in (None, tagged_out)
    if disagrees and (heads.people is None or heads.people >= total - (heads.outside or 0)):
        return "unconfirmed", f"{heads.outside} said to be outside, but the passport shows {tagged_out}"
    if heads.people is None:
        # "PAR, two outside" may be all that it has.
        vague = max(tagged_out, 1) < (heads.outside or 0) != total
        return (
            ("unconfirmed", f"counted {heads.outside} outside, and the passport lists {total}")
            if vague
            else ("par", None)
        )
    note = f"counted {heads.people}, and the passport lists {total}"
    outside = 0 if heads.is_total else tagged_out if heads.outside is None else heads.outside
    own = heads.people - heads.visitors
    if own in (total, total - outside) and own > 0:
        return "par", None
    # "PAR of three and one extra" may or may not have counted the extra.
    if heads.people < total - outside:
        return "short", note
    return "unconfirmed", note
