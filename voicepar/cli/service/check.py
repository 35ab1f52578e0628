import json
import time
from pathlib import Path
from typing import Annotated

from rich import box
from rich.table import Table
from rich.text import Text
from typer import Argument

from voicepar.cli import options as o
from voicepar.errors import InputError


def check(
    file: Annotated[Path | None, Argument(metavar="[ROSTER]", help="The same as --roster.")] = None,
    roster: o.OptionalRosterFile = None,
    profile: o.ProfileName = None,
    aliases: o.Aliases = None,
    shift: o.Shift = None,
    config: o.Config = None,
    as_json: o.Json = False,
) -> None:
    """Show what was understood from a roster, profile or settings file, or what is wrong with it."""
    from voicepar.common.broker_address import BrokerAddress
    from voicepar.common.textfile import read_bytes
    from voicepar.department import Roster
    from voicepar.department.profile import load_profile
    from voicepar.department.roster.aliases import with_aliases
    from voicepar.department.roster.duty import on_duty
    from voicepar.department.roster.rows import read_seats
    from voicepar.feeds import Surroundings, make_feed
    from voicepar.phrases import load_grammar
    from voicepar.service.settings import load_settings

    if not (file or roster or profile or config):
        raise InputError("give --roster, --profile or --config")
    settings = load_settings(config, {"roster": file or roster, "profile": profile, "aliases": aliases, "shift": shift})
    rules = load_profile(settings.profile)
    designators = load_grammar(rules.wording).designators
    broker = BrokerAddress.parse(settings.mqtt or "mqtt://127.0.0.1", ca=settings.mqtt_ca)
    feeds = [make_feed(spec, Surroundings(broker)).name for spec in settings.feeds]
    if settings.aliases and not (settings.roster or settings.roster_url):
        raise InputError("aliases give radios to a roster's units, so they need --roster")
    notes, told, passports = list[str](), list[str](), Roster()
    if path := settings.roster:
        seats = read_seats(read_bytes(path), path, notes.append, settings.roster_columns, settings.shift)
        passports = on_duty(seats, designators, time.time(), path, notes.append)
    for tags in settings.aliases if passports else ():
        passports = with_aliases(passports, tags, designators, told.append)
    if as_json:
        rulebook = rules.model_dump(mode="json", exclude={"wording", "name"}) | {"triggers": sorted(rules.triggers)}
        print(
            json.dumps(
                {
                    "profile": rulebook,
                    "feeds": feeds,
                    "passports": [p.model_dump() for p in passports],
                    "aliases": told,
                    "notes": notes,
                }
            )
        )
        return

    o.out.print(o.plain(f"Profile {rules.name}: {rules.title}"), style="bold")
    timed = [f"{rules.clock.roll_call_first} minutes in"] if rules.clock.roll_call_first else []
    timed += [f"every {rules.clock.roll_call_every} minutes"] if rules.clock.roll_call_every else []
    o.out.print("A roll call is due on: " + ", ".join(sorted(rules.triggers) + timed).replace("_", " "))
    for feed in feeds:
        o.out.print(o.plain(f"Feed: {feed}"))
    if not passports:
        return
    table = Table("Unit", "Name", "Role", "Radio", "Notes", box=box.SIMPLE_HEAD)
    for passport in passports:
        for seat, m in enumerate(passport.members):
            tag = ", ".join(filter(None, (m.team and f"team {m.team}", "outside" if m.outside else "", m.level)))
            table.add_row(
                *(Text(o.plain(cell)) for cell in ("" if seat else passport.unit, m.name, m.role, m.radio, tag))
            )
        if passport.radios:
            table.add_row("", "", "", " ".join(passport.radios), "in no one's hands")
    o.out.print(table)
    members = [member for passport in passports for member in passport.members]
    o.out.print(
        f"{len(passports)} units, {len(members)} members, {sum(bool(m.radio) for m in members)} with a radio ID"
    )
    for note in notes + told:
        o.out.print(o.plain(note), soft_wrap=True)
    if not any(passport.commands for passport in passports):
        o.err.print("Nobody has the role `command`, so Command will be known only by its words.")
