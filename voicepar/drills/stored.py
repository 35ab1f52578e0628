"""Finds a stored incident in a journal."""

from contextlib import closing
from pathlib import Path

from pydantic import ValidationError

from voicepar.common.textfile import numbered_lines
from voicepar.department.profile import Profile, load_profile, profile_names
from voicepar.errors import InputError
from voicepar.incident import Event, parse_event
from voicepar.incident.values import rfc3339
from voicepar.journal import Journal, sqlite_url


def is_stored(source: str) -> bool:
    return "://" in source or source.endswith(".db") or (Path(source) / "journal.db").is_file()


def data_folder(source: str) -> Path | None:
    return None if "://" in source else Path(source) if Path(source).is_dir() else Path(source).parent


def open_journal(source: str) -> Journal:
    """`source` is a data folder, an SQLite file or a database URL."""
    if "://" in source:
        return Journal(source)
    path = Path(source) / "journal.db" if Path(source).is_dir() else Path(source)
    if not path.is_file():
        raise InputError(f"{source}: there is no journal here")
    return Journal(sqlite_url(path.parent, path.name))


def stored_incidents(source: str, wanted: list[str]) -> list[list[Event]]:
    """The events of each incident named by ID or by name, of `all`, or else of the latest."""
    with closing(open_journal(source)) as journal:
        opened = {event.incident or "": event for event in journal.incidents()}
        if not opened:
            raise InputError("the journal holds no incident")
        chosen = list(opened) if wanted == ["all"] else [] if wanted else [*opened][-1:]
        for name in [] if chosen else wanted:
            fits = [key for key, event in opened.items() if name in (key, event.conditions.name)]
            if not fits:
                latest = (f"  {key}  {rfc3339(e.at)[:16]}  {e.conditions.name}" for key, e in [*opened.items()][-20:])
                raise InputError(f"the journal has no incident {name!r}. The latest are:\n" + "\n".join(latest))
            chosen.append(fits[-1])
        return [list(journal.incident(name)) for name in chosen]


def profile_of(events: list[Event]) -> Profile:
    """The shipped profile that it ran under. A department's own must be given again."""
    name = next((event.profile for event in events if event.type == "incident.opened"), "default")
    return load_profile(name if name in profile_names() else "default")


def events_file(path: Path) -> list[Event]:
    """What `voicepar replay --json` printed."""
    events = []
    for where, line in numbered_lines(path):
        try:
            events.append(parse_event(line))
        except ValidationError as error:
            raise InputError(f"{where}: not an event from `voicepar replay --json`") from error
    if not events or events[0].type != "incident.opened":
        raise InputError(f"{path}: it does not begin with the opening of an incident")
    return events
