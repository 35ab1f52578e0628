"""The passports of whoever is on duty at some moment."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from voicepar.common.textfile import validated
from voicepar.common.words import name_words
from voicepar.department.designators import CallSign, Designators
from voicepar.department.passport import Passport, Roster
from voicepar.department.roster.aliases import Tell, tell_of
from voicepar.department.roster.seat import Seat, shift_name
from voicepar.errors import InputError


class ShiftError(InputError):
    """A person must say which shift is on duty."""

    def __init__(self, message: str, shifts: list[str]) -> None:
        super().__init__(message)
        self.shifts = shifts


@dataclass
class Company:
    name: str
    sign: CallSign
    agency: str
    seats: list[Seat] = field(default_factory=list)

    def riding(self, now: float) -> list[Seat]:
        """A company with nobody on duty keeps its nearest shift, rather than vanish from the roster."""
        listed = [seat for seat in self.seats if not seat.status]
        hours = [seat for seat in listed if seat.name and seat.start]
        if hours and all(seat.away(now) for seat in listed if seat.name):
            nearest = min(hours, key=lambda seat: seat.away(now))
            return [s for s in listed if not s.start or nearest.start == s.start or nearest.end == s.end]
        return [seat for seat in listed if not seat.away(now)]


def companies(seats: Sequence[Seat], designators: Designators, source: object) -> list[Company]:
    """In the order given, each under the name that its passport has."""
    seats = [seat for seat in seats if seat.unit]
    signs = {unit: designators.parse(unit) for unit in {seat.unit for seat in seats}}
    by_number: dict[str, list[Company]] = {}

    def fitting(seat: Seat) -> tuple[CallSign, list[Company]]:
        sign = replace(signs[seat.unit], agency=name_words(seat.agency)) if seat.agency else signs[seat.unit]
        return sign, [known for known in by_number.setdefault(sign.number, []) if known.sign.same_unit(sign)]

    # Spelled-out names go first, so that an abbreviation finds the unit that it stands for.
    for seat in sorted(seats, key=lambda seat: not signs[seat.unit].spelled_out):
        sign, known = fitting(seat)
        by_number[sign.number] += [] if known else [Company(designators.tidy(seat.unit), sign, seat.agency)]
    ordered = []
    for seat in seats:
        company, *others = fitting(seat)[1]
        if others:
            raise InputError(f"{_where(source, seat)}: {seat.unit} may be {company.name} or {others[0].name}")
        ordered += [] if company.seats else [company]
        company.seats.append(seat)
    uses = Counter(company.name for company in ordered)
    return [replace(c, name=f"{c.agency} {c.name}".strip()) if uses[c.name] > 1 else c for c in ordered]


def on_duty(seats: Sequence[Seat], designators: Designators, now: float, source: object, tell: Tell) -> Roster:
    crews = [(company, company.riding(now)) for company in companies(seats, designators, source)]
    crews = [(company, riding) for company, riding in crews if any(seat.name for seat in riding)]
    if not crews:
        raise InputError(f"{source}: the roster has no members on duty")
    stale = [company.name for company, riding in crews if any(seat.away(now) for seat in riding)]
    tell_of(stale, f"{source}: nobody is listed for this hour, so the nearest shift stands, on", tell)
    aboard = {seat.name for _, riding in crews for seat in riding}
    away = dict.fromkeys(seat.name for seat in seats if seat.name not in aboard and seat.start and not seat.status)
    tell_of([*filter(None, away)], f"{source}: not counted, as outside their hours", tell)
    at_once = [{shift_name(seat.shift) for seat in riding if not seat.start} - {""} for _, riding in crews]
    shifts = sorted({shift for some in at_once if len(some) > 1 for shift in some})
    choose = f"{source}: the shifts {', '.join(shifts)} have no hours. Say which is on duty, with --shift"
    try:
        carried = _check_radios([seat for _, riding in crews for seat in riding if seat.name], source)
        roster = Roster([_passport(company, riding, carried, source) for company, riding in crews])
    except InputError as error:
        raise (ShiftError(choose, shifts) if shifts else error) from None
    if shifts:
        tell(f"{choose}. Until then, all of them are counted")
    return roster


def _where(source: object, seat: Seat) -> str:
    return f"{source}, line {seat.line}" if seat.line else str(source)


def _passport(company: Company, riding: list[Seat], carried: set[str], source: object) -> Passport:
    members: dict[str, Seat] = {}
    for seat in (seat for seat in riding if seat.name):
        first = members.setdefault(seat.name.casefold(), seat)
        if first is not seat and (first.start, first.end) == (seat.start, seat.end):
            raise InputError(
                f"{_where(source, seat)}: {seat.name} is on {company.name} twice; "
                "remove one row, or add an initial if they are two people"
            )
    # An empty seat's radio is still on the rig.
    radios = dict.fromkeys(seat.radio for seat in company.seats if seat.radio and seat.radio not in carried)
    carried.update(radios)
    crew = [seat.member for seat in members.values()]
    fields = {"unit": company.name, "members": crew, "agency": company.agency, "radios": tuple(radios)}
    return validated(Passport, fields, _where(source, company.seats[0]))


def _check_radios(riding: list[Seat], source: object) -> set[str]:
    """One person may carry a radio on two units, which is cross-staffing. Two people may not."""
    seen: dict[str, Seat] = {}
    for seat in sorted(riding, key=lambda seat: seat.line):
        first = seen.setdefault(seat.radio, seat) if seat.radio else seat
        if first.name.casefold() != seat.name.casefold():
            line = f" (line {first.line})" if first.line else ""
            raise InputError(
                f"{_where(source, seat)}: radio {seat.radio} is on two people, {seat.name} and {first.name}{line}"
            )
    return set(seen)
