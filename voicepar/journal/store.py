"""Reads and writes the journal. Every call blocks, so the live service makes them from `JournalWriter`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import sqlalchemy as sa

from voicepar.errors import UnavailableError
from voicepar.incident import Event, parse_event
from voicepar.incident.events import IncidentOpened
from voicepar.journal.database import connect
from voicepar.journal.tables import events, services

_OPENS, _CLOSES = ("incident.opened", "incident.reopened"), "incident.closed"


def sqlite_url(data: Path, name: str = "journal.db") -> str:
    return sa.URL.create("sqlite", database=str(data.resolve() / name)).render_as_string()


class Journal:
    def __init__(self, url: str, service: str = "") -> None:
        self.engine, self.service = connect(url), service
        self._claims: sa.Connection | None = None

    def close(self) -> None:
        if self._claims:
            self._claims.invalidate()
        self.engine.dispose()

    def claim(self, talkgroups: Sequence[str]) -> None:
        """Hold the service's name and talkgroups. PostgreSQL frees them when the process dies."""
        if self.engine.name != "postgresql":
            return
        try:
            if self._claims:
                self._claims.execute(sa.text("SELECT 1"))
                return
            self._claims = self.engine.connect().execution_options(isolation_level="AUTOCOMMIT")
            for thing in (f"the name {self.service}", *(f"talkgroup {talkgroup}" for talkgroup in talkgroups)):
                lock = sa.text("SELECT pg_try_advisory_lock(hashtextextended(:thing, 0))")
                if not self._claims.scalar(lock, {"thing": f"voicepar {thing}"}):
                    raise UnavailableError(f"{thing} belongs to another voicepar service on this database")
        except Exception:
            if self._claims:
                self._claims.invalidate()
            self._claims = None
            raise

    def append(self, batch: Sequence[Event], published: str | None = None, alive_at: float | None = None) -> None:
        """All or nothing. Events already there are skipped, so a write of unknown outcome can be repeated."""
        with self.engine.begin() as db:
            mine = services.c.name == self.service
            # The write comes first: SQLite will not wait for a lock in a transaction that began by reading.
            if not db.execute(services.update().where(mine).values(alive_at=alive_at or services.c.alive_at)).rowcount:
                db.execute(services.insert().values(name=self.service, published=0, alive_at=alive_at))
            for start in range(0, len(batch), 500):
                chunk = batch[start : start + 500]
                stored = set(db.scalars(sa.select(events.c.id).where(events.c.id.in_([e.id for e in chunk]))))
                if rows := [self._row(event) for event in chunk if event.id not in stored]:
                    db.execute(events.insert(), rows)
            if published and (seq := db.scalar(sa.select(events.c.seq).where(events.c.id == published))):
                db.execute(services.update().where(mine).values(published=seq))

    def _row(self, event: Event) -> dict[str, object]:
        columns = {"id": event.id, "service": self.service, "incident": event.incident, "type": event.type}
        return columns | {"clip": getattr(event, "clip", None), "body": event.model_dump_json()}

    def _select(self, *conditions: sa.ColumnElement[bool]) -> Iterator[Event]:
        query = sa.select(events.c.body).where(*conditions).order_by(events.c.seq)
        with self.engine.connect() as db:
            yield from map(parse_event, db.scalars(query.execution_options(yield_per=1000)))

    def unfinished(self) -> Iterator[Event]:
        """What the state is folded from after a restart: open incidents, the roster, and alerts outside both."""
        mine = events.c.service == self.service
        with self.engine.connect() as db:
            turns = sa.select(events.c.incident, events.c.type).where(mine, events.c.type.in_((*_OPENS, _CLOSES)))
            latest = {row.incident: row.type for row in db.execute(turns.order_by(events.c.seq))}
            roster = db.scalar(sa.select(sa.func.max(events.c.seq)).where(mine, events.c.type == "roster.loaded"))
        of_roster = events.c.type.in_(("roster.loaded", "passport.changed")) & (events.c.seq >= (roster or 0))
        outside = events.c.incident.is_(None) & (
            of_roster | events.c.type.startswith("alert.") | (events.c.type == "command.undone")
        )
        return self._select(mine, outside | events.c.incident.in_([i for i, kind in latest.items() if kind in _OPENS]))

    def unpublished(self) -> Iterator[Event]:
        done = sa.select(services.c.published).where(services.c.name == self.service).scalar_subquery()
        return self._select(events.c.service == self.service, events.c.seq > sa.func.coalesce(done, 0))

    def last_roster(self) -> Event | None:
        """As it was last loaded from the file, before any change by hand."""
        query = sa.select(events.c.body).where(events.c.service == self.service, events.c.type == "roster.loaded")
        with self.engine.connect() as db:
            newest_first = map(parse_event, db.scalars(query.order_by(events.c.seq.desc()).limit(100)))
            return next((event for event in newest_first if not event.by), None)

    def alive_at(self) -> float | None:
        with self.engine.connect() as db:
            at: float | None = db.scalar(sa.select(services.c.alive_at).where(services.c.name == self.service))
        return at

    def has_clip(self, clip: str) -> bool:
        return self._has(events.c.clip == clip)

    def has_event(self, name: str) -> bool:
        return self._has(events.c.id == name)

    def _has(self, condition: sa.ColumnElement[bool]) -> bool:
        with self.engine.connect() as db:
            return db.scalar(sa.select(events.c.seq).where(condition).limit(1)) is not None

    def incidents(self) -> list[IncidentOpened]:
        """The opening of each, whichever service had it."""
        return [e for e in self._select(events.c.type == "incident.opened") if isinstance(e, IncidentOpened)]

    def incident(self, name: str) -> Iterator[Event]:
        return self._select(events.c.incident == name)
