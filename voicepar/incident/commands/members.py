"""Commands for name tags and radios. They hold at the incident and on the roster alike."""

from collections.abc import Callable
from typing import Literal

from voicepar.department import Member, Passport, RadioId
from voicepar.department.passport import Name
from voicepar.errors import InputError
from voicepar.incident import events as ev
from voicepar.incident.commands.command import Command
from voicepar.incident.commands.lookup import Lookup
from voicepar.incident.rules import passports
from voicepar.incident.state import Incident
from voicepar.incident.step import Step


class AddMember(Command):
    command: Literal["add_member"]
    unit: Name
    member: Member

    def carry_out(self, step: Step, find: Lookup) -> None:
        incident, passport = find.passport(self.unit, self.incident)
        check_newcomer(step, passport, self.member)
        _add(step, incident, passport, self.member, source=None)


class ForMember(Command):
    unit: Name
    member: Name

    def found(self, find: Lookup) -> tuple[Incident | None, Passport, Member]:
        incident, passport = find.passport(self.unit, self.incident)
        if not (member := passport.member(self.member)):
            raise InputError(f"{self.member} is not on {passport.unit}")
        return incident, passport, member


class MoveMember(ForMember):
    command: Literal["move_member"]
    to: Name | None
    """Null takes the member off the passport."""

    def carry_out(self, step: Step, find: Lookup) -> None:
        _move(step, *self.found(find), find.passport(self.to, self.incident) if self.to else None)


class SwapMember(ForMember):
    """Someone else takes the member's seat, role and radio."""

    command: Literal["swap_member"]
    name: Name

    def carry_out(self, step: Step, find: Lookup) -> None:
        incident, passport, member = self.found(find)
        relief = member.model_copy(update={"name": self.name, "level": ""})
        check_newcomer(step, passport, relief.model_copy(update={"radio": None}))
        _check_may_leave(step, incident, passport, member, None)

        def swapped(card: Passport) -> Passport:
            return card.with_members(relief if other.name == member.name else other for other in card.members)

        if incident:
            passports.add_members(step, incident, incident.crews[passport.unit], [relief], None)
            passports.rewrite(step, incident, swapped(passport))
        _on_roster(step, passport, swapped)


class SetRadio(ForMember):
    """Takes the radio from whoever had it."""

    command: Literal["set_radio"]
    radio: RadioId

    def caution(self, find: Lookup) -> str | None:
        scene, passport = find.passport(self.unit, self.incident)
        for card, holder in find.state.carriers(self.radio, scene):
            if holder is None or holder != passport.member(self.member):
                carrier = f"{holder.name} on {card.unit}" if holder else card.unit
                return f"Radio {self.radio} is with {carrier}, and will be taken away"
        return None

    def carry_out(self, step: Step, find: Lookup) -> None:
        _set_radio(step, *self.found(find), self.radio)


class TurnTag(ForMember):
    command: Literal["turn_tag"]
    outside: bool

    def carry_out(self, step: Step, find: Lookup) -> None:
        incident, passport, member = self.found(find)
        passports.rewrite(step, incident, passport.with_tag(member.name, outside=self.outside))


def check_newcomer(step: Step, passport: Passport, member: Member) -> None:
    if passport.member(member.name):
        raise InputError(f"{member.name} is on {passport.unit} already; add an initial if they are two people")
    holders = [(passport, other) for other in passport.members if member.radio and other.radio == member.radio]
    for card, holder in [*holders, *step.state.carriers(member.radio, None)]:
        if holder:
            raise InputError(f"radio {member.radio} is with {holder.name} on {card.unit}; move the member or the radio")


def _on_roster(step: Step, passport: Passport, edit: Callable[[Passport], Passport]) -> None:
    listed = step.state.roster.get(passport.company or passport.unit)
    if listed and edit(listed) != listed:
        passports.rewrite(step, None, edit(listed))
    for incident in step.state.incidents.values():
        if (sent := incident.on_their_way.get(passport.unit)) and edit(sent) != sent:
            step.emit(incident, ev.UnitDispatched(unit=sent.unit, passport=edit(sent)))


def _add(step: Step, incident: Incident | None, passport: Passport, member: Member, source: str | None) -> None:
    if incident:
        passports.add_members(step, incident, incident.crews[passport.unit], [member], incident.crews.get(source or ""))
    _on_roster(
        step, passport, lambda card: card if card.member(member.name) else card.with_members([*card.members, member])
    )


def _check_may_leave(
    step: Step, incident: Incident | None, passport: Passport, member: Member, target: Incident | None
) -> None:
    if incident:
        passports.refuse_while_sought(step, incident.crews[passport.unit])
        if target is not incident and incident.roll_call and passport.unit in incident.roll_call.unaccounted:
            raise InputError(f"{member.name} cannot leave the incident until {passport.unit} is accounted for")


def _move(
    step: Step,
    incident: Incident | None,
    passport: Passport,
    member: Member,
    to: tuple[Incident | None, Passport] | None,
) -> None:
    target, card = to or (None, None)
    if card and card.member(member.name) and (card.unit == passport.unit or card.member(member.name) != member):
        raise InputError(f"{member.name} is on {card.unit} already")
    _check_may_leave(step, incident, passport, member, target)

    def without(card: Passport) -> Passport:
        return card.with_members(other for other in card.members if other.name != member.name)

    _on_roster(step, passport, without)
    if card and not card.member(member.name):
        _add(step, target, card, member, passport.unit if target is incident else None)
    if incident and len(passport.members) == 1:
        passports.dissolve(step, incident, incident.crews[passport.unit], card.unit if card else "no passport")
    elif incident:
        passports.rewrite(step, incident, without(passport))


def _set_radio(step: Step, incident: Incident | None, passport: Passport, member: Member, radio: str | None) -> None:
    def taken_back(card: Passport) -> Passport:
        card = card.model_copy(update={"radios": tuple(other for other in card.radios if other != radio)})
        return card.with_members(m.model_copy(update={"radio": None}) if m.radio == radio else m for m in card.members)

    if radio:
        everywhere = [
            (scene, crew.passport) for scene in step.state.incidents.values() for crew in scene.crews.values()
        ]
        for scene, card in [*everywhere, *((None, card) for card in step.state.roster.values())]:
            if taken_back(card) != card:
                passports.rewrite(step, scene, taken_back(card))
    if incident:
        passports.rewrite(step, incident, incident.crews[passport.unit].passport.with_tag(member.name, radio=radio))
    _on_roster(step, passport, lambda card: card.with_tag(member.name, radio=radio))
