"""Addresses to listen on."""

import errno
import ipaddress
import logging
import socket
from contextlib import suppress
from dataclasses import dataclass

from voicepar.errors import InputError, UnavailableError

log = logging.getLogger(__name__)


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def own_address() -> str:
    """This machine's address on its network, as the routing table has it. Nothing is sent."""
    for anywhere in ("192.0.2.1", "10.254.254.254", "192.168.254.254"):
        with suppress(OSError), socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.connect((anywhere, 9))
            return str(probe.getsockname()[0])
    return socket.gethostname()


@dataclass(frozen=True, slots=True)
class Endpoint:
    host: str
    port: int

    @classmethod
    def parse(cls, text: str) -> "Endpoint":
        """`HOST:PORT`. With no host, it is loopback."""
        host, _, port = text.strip().rstrip("/").rpartition(":")
        if not (port.isascii() and port.isdigit() and int(port) < 65_536):
            raise InputError(f"{text!r} is not an address of the form HOST:PORT")
        return cls(host.strip("[]") or "127.0.0.1", int(port))

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def is_loopback(self) -> bool:
        return is_loopback(self.host)

    @property
    def reachable_host(self) -> str:
        """How this machine reaches it."""
        return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)

    def listen(self, purpose: str, or_any_port: bool = False, udp: bool = False) -> socket.socket:
        family = socket.AF_INET6 if ":" in self.host else socket.AF_INET
        # asyncio turns on TCP_NODELAY only for a socket that names its protocol.
        kind = (socket.SOCK_DGRAM, socket.IPPROTO_UDP) if udp else (socket.SOCK_STREAM, socket.IPPROTO_TCP)
        listener = socket.socket(family, *kind)
        try:
            listener.setsockopt(socket.SOL_SOCKET, *((socket.SO_RCVBUF, 2**22) if udp else (socket.SO_REUSEADDR, 1)))
            listener.bind((self.host, self.port))
            if not udp:
                listener.listen()
        except OSError as error:
            listener.close()
            if or_any_port and error.errno == errno.EADDRINUSE:
                log.warning("port %d is taken, so %s uses another", self.port, purpose)
                return Endpoint(self.host, 0).listen(purpose)
            raise UnavailableError(f"cannot listen on {self} for {purpose}: {error.strerror}") from error
        listener.setblocking(False)
        return listener
