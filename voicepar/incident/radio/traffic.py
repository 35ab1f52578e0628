"""One transmission, with everything known about who sent it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from voicepar.audio.transmission import Transmission
from voicepar.incident import events as ev
from voicepar.incident.state import Question
from voicepar.incident.values import Evidence
from voicepar.phrases import Finding, Party, Reading

# Each would quieten an alarm, stop a clock, or take a crew out of the count.
_GOOD_NEWS = (
    *("mayday_clear", "emergency_clear", "under_control", "offensive", "command_ended"),
    *("released", "exit", "tag", "assignment", "supervisor", "command_transfer", "command_accepted"),
)


@dataclass(frozen=True, slots=True)
class Traffic:
    transmission: Transmission
    reading: Reading
    radio_unit: str | None
    """None with no radio ID, and for a radio that is not on the roster."""
    member: str | None
    from_command: bool
    outside: bool = False
    """The radio's member is tagged outside, with others inside."""
    just_called: ev.UnitCalled | None = None
    """The call that came straight before it, if that was a moment ago."""
    listening: ev.UnitCalled | None = None
    question: Question | None = None
    """The last thing said to the crew that is speaking."""

    @property
    def at(self) -> float:
        return round(self.transmission.at, 3)

    @property
    def radio(self) -> str | None:
        return self.transmission.radio

    @property
    def talkgroup(self) -> str:
        return next(iter(self.transmission.talkgroups), "")

    @property
    def evidence(self) -> Evidence:
        return Evidence(spoken=self.at, text=self.reading.text, radio=self.radio, clip=self.transmission.clip)

    def evidence_of(self, *kinds: str) -> Evidence:
        """With the witness to the first such finding."""
        return self.evidence.model_copy(update={"witness": next((f.witness for f in self.findings(*kinds)), None)})

    @property
    def unit(self) -> str | None:
        """Who spoke: by the radio ID, or else by the name that they gave."""
        speaker = self.reading.speaker
        if self.radio or not speaker or not speaker.exact or self.may_be_a_call:
            return self.radio_unit
        return speaker.unit if speaker.role == "unit" and not speaker.seat else None

    @property
    def speaks_as(self) -> str | None:
        """The unit that a radio on no passport calls itself."""
        if not self.radio or self.radio_unit or self.reading.garbled:
            return None
        party = self.reading.speaker or next((par.about for par in self.findings("par")), None)
        return party.unit if party and party.exact and party.role == "unit" else None

    @property
    def answerer(self) -> str | None:
        """Who spoke or, if nothing tells, who was just called."""
        nameless = not (self.radio_unit or self.reading.speaker or self.from_command or self.reading.addressee)
        to_command = not self.reading.speaker and self.reading.addressee and self.reading.addressee.role == "command"
        return self.unit or (self.just_called.unit if self.just_called and (nameless or to_command) else None)

    @property
    def may_be_a_call(self) -> bool:
        """With no radio ID, "Engine 4" and "Engine 4, PAR" may be the unit or someone calling it."""
        reading = self.reading
        if self.radio or reading.addressee or not reading.speaker or reading.speaker.role != "unit":
            return False
        pars = self.findings("par")
        return reading.hail or (bool(pars) and all(par.detail in ("bare", "bare_reply") for par in pars))

    @property
    def is_apart(self) -> bool:
        """The speaker is one member, away from the rest."""
        return self.outside or bool(self.reading.speaker and self.reading.speaker.seat)

    @property
    def own_location(self) -> str | None:
        """ "Fire on the second floor" from the yard would be a wrong place to search, but some lead beats none."""
        placed = self.findings("assignment", "whereabouts", "par_short")
        of_another = any(self.resolve(finding.about) not in (None, self.unit) for finding in placed)
        if self.from_command or self.is_apart or of_another or self.findings("hazard_event", "emergency_traffic"):
            return None
        return self.reading.location

    @property
    def from_dispatch(self) -> bool:
        return self.radio_unit is None and self.reading.speaker is not None and self.reading.speaker.role == "dispatch"

    def resolve(self, party: Party | None) -> str | None:
        """The one unit that a name means. The radio settles an ambiguous name."""
        if party is None:
            return None if self.from_command else self.radio_unit
        if party.role != "unit":
            return None
        return self.radio_unit if self.radio_unit in party.units else party.unit

    def findings(self, *kinds: str) -> list[Finding]:
        return [finding for finding in self.reading.findings if finding.kind in kinds]

    def says(self, *kinds: str) -> bool:
        """In set words. Only such a finding may explain a doubt away, since the model's may be mistaken."""
        return any(finding.witness != "model" for finding in self.findings(*kinds))

    def without_good_news(self, doubt: str) -> "Traffic":
        kept = (finding for finding in self.reading.findings if finding.kind not in _GOOD_NEWS)
        return self.with_findings(replace(found, doubt=doubt) if found.kind == "par" else found for found in kept)

    def with_findings(self, findings: Iterable[Finding]) -> "Traffic":
        return replace(self, reading=replace(self.reading, findings=tuple(findings)))
