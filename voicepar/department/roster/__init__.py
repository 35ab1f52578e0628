"""Riding lists: from the files that departments keep, to seats, to the passports of whoever is on duty."""

import logging
import time
from collections.abc import Iterable
from pathlib import Path

from voicepar.common.textfile import read_bytes
from voicepar.department.designators import Designators
from voicepar.department.passport import Roster
from voicepar.department.roster.aliases import Tell, with_aliases
from voicepar.department.roster.duty import on_duty
from voicepar.department.roster.rows import read_seats

log = logging.getLogger(__name__)


def load_roster(
    path: Path, designators: Designators, aliases: Iterable[Path] = (), tell: Tell = log.info, shift: str | None = None
) -> Roster:
    roster = parse_roster(read_bytes(path), path, designators, tell, shift)
    for file in aliases:
        roster = with_aliases(roster, file, designators, tell)
    return roster


def parse_roster(
    data: bytes, source: object, designators: Designators, tell: Tell = log.info, shift: str | None = None
) -> Roster:
    return on_duty(read_seats(data, source, tell, shift=shift), designators, time.time(), source, tell)
