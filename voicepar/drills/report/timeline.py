"""Lays out the report's timeline: a lane for each company, in seconds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from voicepar.incident import Event
from voicepar.incident import events as ev
from voicepar.incident.values import EMERGENCIES

_TICK_CHOICES = (15, 30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 21_600, 86_400)


@dataclass
class Stint:
    start: float
    end: float
    label: str


@dataclass
class Lane:
    name: str
    stints: list[Stint] = field(default_factory=list)
    marks: list[tuple[float, str, str]] = field(default_factory=list)
    """Time, symbol and description."""


def lanes(events: Sequence[Event], seconds: float) -> list[Lane]:
    found = {None: Lane("Incident")} | {e.unit: Lane(e.unit) for e in events if isinstance(e, ev.UnitJoined)}
    counted: dict[str, int] = {}
    for event in events:
        lane = found.get(getattr(event, "unit", None), found[None])
        if isinstance(event, ev.UnitAssigned | ev.UnitLeft) and lane.stints:
            lane.stints[-1].end = min(lane.stints[-1].end, event.t)
        match event:
            case ev.UnitAssigned(assignment=str(place)):
                lane.stints.append(Stint(event.t, seconds, f"to {place}" if event.in_transit else place))
            case ev.UnitStatus(status="par" | "unconfirmed"):
                counted |= {event.unit: len(lane.marks)} if event.status == "par" else {}
                lane.marks.append((event.t, event.status, event.evidence.text or event.evidence.note or ""))
            case ev.UnitReset() if event.reason != "asked again" and event.unit in counted:
                at = counted.pop(event.unit)
                lane.marks[at] = (lane.marks[at][0], "unconfirmed", f"Taken back: {event.reason}")
            case ev.RollCallStarted():
                counted.clear()
            case ev.AlertRaised():
                symbol = (
                    "mayday" if event.kind in EMERGENCIES else "missing" if event.kind == "missing_crew" else "alert"
                )
                lane.marks.append((event.t, symbol, event.message))
    return list(found.values())


def ticks(seconds: float) -> range:
    step = next((choice for choice in _TICK_CHOICES if seconds / choice <= 10), _TICK_CHOICES[-1])
    return range(0, int(seconds) + 1, step)
