"""Who may see and command the board."""

import json
import os
import secrets
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args
from urllib.parse import urlsplit

from starlette.requests import Request

from voicepar.common.network import is_loopback
from voicepar.errors import InputError

Role = Literal["command", "dispatch", "view"]
COOKIE = "voicepar"
_FOR_DISPATCH = ("acknowledge_alert", "detail_alert", "raise_alert", "open_incident", "check_in", "make_roll_call_due")


class Keys:
    """One key for each role, in a file that only the service's user can read."""

    def __init__(self, data: Path) -> None:
        self._path = data / "keys.json"

    def renew(self) -> None:
        partial = self._path.with_suffix(".partial")
        try:
            with os.fdopen(os.open(partial, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as file:
                json.dump({role: secrets.token_urlsafe(18) for role in get_args(Role)}, file)
            partial.replace(self._path)
        except OSError as error:
            raise InputError(f"{self._path}: {error.strerror}") from error

    def read(self) -> dict[Role, str]:
        """Read each time, so that renewing takes effect in a running service."""
        if not self._path.exists():
            self.renew()
        try:
            return dict(json.loads(self._path.read_text()))
        except (OSError, ValueError) as error:
            raise InputError(f"{self._path} cannot be read: {error}") from error

    def role_of(self, key: str) -> Role | None:
        return next(
            (role for role, own in self.read().items() if secrets.compare_digest(own.encode(), key.encode())), None
        )

    def links(self, url: str) -> dict[Role, str]:
        # A browser never sends what follows the #, so the key stays out of every log.
        return {role: f"{url.rstrip('/')}/login#{key}" for role, key in self.read().items()}


@dataclass(frozen=True, slots=True)
class Access:
    keys: Keys
    required: bool

    def role(self, request: Request) -> Role | None:
        if not self.required:
            return "command"
        key = request.headers.get("authorization", "").removeprefix("Bearer ") or request.cookies.get(COOKIE)
        return self.keys.role_of(key) if key else None

    def is_foreign(self, request: Request) -> bool:
        """Sent by another site's page, directly or through a name of its own that points here."""
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        try:
            if not self.required and not is_loopback(urlsplit(f"//{host}").hostname or ""):
                return True
            if origin is not None and urlsplit(origin).netloc != host:
                return True
        except ValueError:
            return True
        followed_link = request.headers.get("sec-fetch-dest") == "document" and request.method == "GET"
        return request.headers.get("sec-fetch-site") in ("cross-site", "same-site") and not followed_link


def may(role: Role, command: object, outside_any_incident: bool, own_act: bool) -> bool:
    """An alert that belongs to no incident has no commander, so dispatch may clear it."""
    allowed = (*_FOR_DISPATCH, *(["clear_alert", "reopen_alert"] if outside_any_incident else []))
    allowed += ("undo",) * own_act
    return role == "command" or (role == "dispatch" and command in allowed)
