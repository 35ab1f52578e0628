"""What the routes work on."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from voicepar.common.network import Endpoint
from voicepar.feeds.recorded.upload import Upload
from voicepar.journal import Clips, JournalWriter
from voicepar.mqtt import Link
from voicepar.speech import EngineChoice
from voicepar.station import Station
from voicepar.web.access import Access, Keys


@dataclass(frozen=True, slots=True)
class SiteSettings:
    http: str
    https_certificate: Path | None
    https_key: Path | None
    require_login: bool
    data: Path
    database: str
    aliases: tuple[Path, ...]
    engine_choice: EngineChoice


@dataclass
class Site:
    station: Station
    settings: SiteSettings
    journal: JournalWriter
    clips: Clips
    link: Link
    uploads: Sequence[Upload] = ()
    ready: bool = False
    """The model is loaded and the feeds are listening."""
    closing: bool = False
    url: str = ""

    @cached_property
    def endpoint(self) -> Endpoint:
        return Endpoint.parse(self.settings.http)

    @cached_property
    def access(self) -> Access:
        return Access(Keys(self.settings.data), self.settings.require_login or not self.endpoint.is_loopback)
