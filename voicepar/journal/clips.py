"""Each transmission's audio, and a note of those not yet recognised, so that a restart can finish them."""

import hashlib
import json
import logging
import re
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from voicepar.audio.files import Recording, to_wav
from voicepar.audio.transmission import Transmission
from voicepar.errors import InputError
from voicepar.journal.disk import write_durably

log = logging.getLogger(__name__)

_NAME = re.compile(r"[0-9]{8}-[0-9a-f]{20}")


class Clips:
    def __init__(self, data: Path) -> None:
        self._audio, self._pending = data / "audio", data / "pending"

    @staticmethod
    def name(transmission: Transmission) -> str:
        """The same recording always gets the same name, so reading it twice is noticed."""
        assert transmission.audio is not None
        digest = hashlib.sha256(f"{transmission.at:.2f} {transmission.radio} {transmission.talkgroups}".encode())
        digest.update(transmission.audio.tobytes())
        return f"{time.strftime('%Y%m%d', time.gmtime(transmission.at))}-{digest.hexdigest()[:20]}"

    def path(self, clip: str) -> Path | None:
        path = self._audio / clip[:8] / f"{clip}.wav"
        return path if _NAME.fullmatch(clip) and path.is_file() else None

    def keep(self, transmission: Transmission, pending: bool = False) -> None:
        """Raises OSError if the disk will not take it."""
        assert transmission.audio is not None and transmission.clip
        if pending:  # First, so that audio on disk is always either pending or journalled.
            fields = {
                name: getattr(transmission, name)
                for name in ("at", "radio", "talkgroups", "source", "emergency", "fragment", "doubt")
            }
            write_durably(self._pending / f"{transmission.clip}.json", json.dumps(fields).encode())
        try:
            write_durably(self._audio / transmission.clip[:8] / f"{transmission.clip}.wav", to_wav(transmission.audio))
        except OSError:
            self.finish(transmission.clip)
            raise

    def finish(self, clip: str) -> None:
        with suppress(OSError):  # A note left behind is checked against the journal at the next start.
            (self._pending / f"{clip}.aside").unlink(missing_ok=True)
            (self._pending / f"{clip}.json").unlink()

    def set_aside(self, clip: str) -> None:
        """It stays pending, but `load` refuses it, so that it is shown as unheard."""
        with suppress(OSError):
            (self._pending / f"{clip}.aside").touch()

    def load(self, transmission: Transmission) -> Transmission:
        if (self._pending / f"{transmission.clip}.aside").exists():
            raise InputError(f"the audio {transmission.clip} is not recognised again, since it ended the service")
        path = self.path(transmission.clip or "")
        if not path:
            raise InputError(f"the audio {transmission.clip} is gone")
        return replace(transmission, audio=Recording(path).whole())

    def pending(self) -> Iterator[Transmission]:
        """Without their audio, which `load` adds."""
        for note in self._pending.glob("*.json"):
            try:
                fields = json.loads(note.read_bytes())
                found = Transmission(**fields | {"talkgroups": tuple(fields["talkgroups"]), "clip": note.stem})
            except (OSError, ValueError, TypeError, KeyError) as error:
                log.warning("%s cannot be read: %s", note, error)
                continue
            if self.path(note.stem):
                yield found
            else:
                self.finish(note.stem)

    def prune(self, days: float, spare: float | None) -> None:
        """Delete audio older than this, except any stored since `spare`, when the oldest open incident began."""
        oldest = min(time.time() - days * 86_400, spare or time.time())
        for folder in self._audio.glob("[0-9]*"):
            for path in folder.iterdir():
                if path.stat().st_mtime < oldest and not (self._pending / f"{path.stem}.json").exists():
                    path.unlink()
            if folder.stat().st_mtime < oldest and not any(folder.iterdir()):
                folder.rmdir()
