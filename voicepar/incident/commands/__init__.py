"""What follows from a person's command, and its undo. A command is a subclass of `Command` in one of these modules."""

from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Annotated

from pydantic import Field, TypeAdapter, ValidationError

from voicepar.common.textfile import explain
from voicepar.errors import InputError
from voicepar.incident.commands import alerts, corrections, crews, dispatch, incidents, members, roll_calls, undo  # noqa: F401
from voicepar.incident.commands.command import Command, UnconfirmedError
from voicepar.incident.commands.lookup import Lookup
from voicepar.incident.rules.roll_calls import settle
from voicepar.incident.step import Step

__all__ = ["COMMANDS", "MAX_COMMAND_BYTES", "Command", "UnconfirmedError", "obey", "parse_command"]

MAX_COMMAND_BYTES = 64 * 1024


def _kinds(base: type[Command]) -> Iterator[type[Command]]:
    for kind in base.__subclasses__():
        yield from [kind] if "command" in kind.model_fields else _kinds(kind)


COMMANDS: TypeAdapter[Command] = TypeAdapter(Annotated[reduce(or_, _kinds(Command)), Field(discriminator="command")])  # type: ignore[arg-type]


def parse_command(fields: object) -> Command:
    try:
        return COMMANDS.validate_python(fields)
    except ValidationError as error:
        raise InputError(explain(error)) from error


def obey(step: Step, command: Command) -> None:
    find = Lookup(step.state, step.grammar.designators)
    if command.ask_first and (warning := command.caution(find)):
        raise UnconfirmedError(warning)
    command.carry_out(step, find)
    for incident in list(step.state.incidents.values()):
        settle(step, incident)
