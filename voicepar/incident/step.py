"""One input's worth of decisions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from voicepar.audio.transmission import Transmission
from voicepar.department.profile import Profile
from voicepar.incident import events as ev
from voicepar.incident.fold import apply
from voicepar.incident.state import Incident, State
from voicepar.incident.values import Evidence
from voicepar.phrases import Grammar, Place, place


@dataclass
class Step:
    """Each event is applied as it is emitted, so every decision sees those before it."""

    state: State
    profile: Profile
    grammar: Grammar
    drill: bool
    ids: Iterator[str]
    hear: Callable[["Step", Transmission], None]
    """Takes typed words through the rules."""
    now: float
    by: str | None = None
    acting: bool = False
    """Its events are one act of a person's, which can be undone."""
    command_id: str | None = None
    events: list[ev.Event] = field(default_factory=list)

    def emit(self, incident: Incident | str | None, event: ev.Event, at: float | None = None) -> None:
        at = round(self.now if at is None else at, 3)
        name = next(self.ids)
        stamp = {
            "id": name,
            "act": (self.events[0].id if self.events else name) if self.acting else None,
            "command_id": self.command_id,
            "at": at,
            "t": round(at - incident.opened, 3) if isinstance(incident, Incident) else 0.0,
            "incident": incident.id if isinstance(incident, Incident) else incident,
            "drill": self.drill,
            "by": self.by,
        }
        event = event.model_copy(update=stamp)
        apply(self.state, event)
        self.events.append(event)

    def close_act(self) -> None:
        self.acting = False

    def place(self, written: str) -> Place:
        return place(written, self.grammar)

    def change(self, incident: Incident, **conditions: object) -> bool:
        """Set some of the incident's conditions. False if they already stood so."""
        changed = incident.conditions.model_copy(update=conditions)
        if differs := changed != incident.conditions:
            self.emit(incident, ev.IncidentChanged(conditions=changed))
        return differs

    def by_hand(self, note: str | None = None) -> Evidence:
        return Evidence(spoken=self.now, by=self.by, note=note)
