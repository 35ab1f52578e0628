"""What a department gives voicepar: rosters, radios, talkgroups and profiles, and the files that they come in."""

from voicepar.department.designators import CallSign, Designators
from voicepar.department.passport import Member, Passport, Roster
from voicepar.department.radio_id import RadioId, parse_radio
from voicepar.department.roster import load_roster, parse_roster

__all__ = [
    "CallSign",
    "Designators",
    "Member",
    "Passport",
    "RadioId",
    "Roster",
    "load_roster",
    "parse_radio",
    "parse_roster",
]
