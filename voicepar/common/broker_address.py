"""Where a broker is, and how to log in to it."""

import logging
import re
import socket
import ssl
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import aiomqtt

from voicepar.errors import InputError

_PORTS = {"mqtt": 1883, "mqtts": 8883}
# The link reports a lost broker itself, once, in its own words.
_QUIET = logging.getLogger("voicepar.mqtt.client")
_QUIET.setLevel(logging.CRITICAL)


class _Client(aiomqtt.Client):
    def _on_socket_register_write(self, client: Any, userdata: Any, sock: Any) -> None:
        """aiomqtt starts to watch a socket one turn of the loop later, without asking whether it is still open.
        If the broker went in between, that descriptor is closed, or is by now another connection's."""

        def write() -> None:
            try:
                client.loop_write()
            except Exception as error:
                if not self._disconnected.done():
                    self._disconnected.set_exception(error)

        def watch() -> None:
            if client.socket() is sock:
                self._loop.add_writer(sock.fileno(), write)

        self._loop.call_soon_threadsafe(watch)


@dataclass(frozen=True, slots=True)
class BrokerAddress:
    host: str
    port: int
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    tls: ssl.SSLContext | None = None

    @classmethod
    def parse(cls, url: str, password: str | None = None, ca: Path | None = None) -> "BrokerAddress":
        if re.match(r"\w+://[^@]*[#?/\[\]].*@", url):
            raise InputError(
                "the broker's password has a character that a URL cannot hold. "
                "Write # as %23, ? as %3F and / as %2F, or give the password in VOICEPAR_MQTT_PASSWORD"
            )
        try:
            parts = urlsplit(url)
            host, port = parts.hostname, parts.port or _PORTS[parts.scheme]
            if not host or parts.scheme not in _PORTS:
                raise ValueError
        except (ValueError, KeyError):
            # The URL may hold a password, so it is not repeated.
            raise InputError("the broker must be given as mqtt://HOST:PORT or mqtts://HOST:PORT") from None
        try:
            tls = ssl.create_default_context(cafile=ca) if parts.scheme == "mqtts" else None
        except OSError as error:
            raise InputError(f"{ca}: not a readable certificate: {error}") from error
        return cls(host, port, unquote(parts.username or "") or None, unquote(parts.password or "") or password, tls)

    def __str__(self) -> str:
        return f"{'mqtts' if self.tls else 'mqtt'}://{self.host}:{self.port}"

    def client(self, **options: Any) -> aiomqtt.Client:
        client = _Client(
            self.host,
            self.port,
            username=self.username,
            password=self.password,
            tls_context=self.tls,
            logger=_QUIET,
            timeout=5,
            keepalive=5,
            # Otherwise a small message waits 40 ms for the acknowledgement of the one before.
            socket_options=[(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)],
            **options,
        )
        client.pending_calls_threshold = 10_000
        return client
