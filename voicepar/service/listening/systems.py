"""Notices two radio systems using one talkgroup number on a feed, since either may be the fireground's."""

from collections.abc import Collection

from voicepar.audio.transmission import Transmission
from voicepar.incident.state import State

_MOST = 1000


class Systems:
    def __init__(self) -> None:
        self._seen: dict[tuple[str, str], set[str]] = {}
        self._shared: dict[tuple[str, str], list[str]] = {}

    def doubt(self, feed: str, transmission: Transmission, one_system: Collection[frozenset[str]]) -> str | None:
        """`one_system` has the pairs of names that are known to be sites of one system."""
        keys = [(feed, talkgroup) for talkgroup in transmission.talkgroups]
        for key in keys:
            names = self._seen.setdefault(key, set()) if key in self._seen or len(self._seen) < _MOST else set()
            names |= {transmission.system} - {""} if len(names) < _MOST else set()
            linked = {min(names)} if names else set()
            while more := {name for pair in one_system if pair & linked for name in pair} - linked - {""}:
                linked |= more
            self._shared.pop(key, None)
            if names - linked:
                self._shared[key] = sorted(names)
        return "two systems use its talkgroup" if any(key in self._shared for key in keys) else None

    def fault(self, state: State) -> str | None:
        working = {talkgroup for incident in state.incidents.values() for talkgroup in incident.conditions.talkgroups}
        for (feed, talkgroup), names in self._shared.items():
            if talkgroup in working or "" in working:
                return (
                    f"The systems {' and '.join(names)} both use talkgroup {talkgroup}, so no PAR on it is sure. "
                    f"Give the feed {feed} #system= with the names of yours"
                )
        return None
