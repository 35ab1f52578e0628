"""What receivers send, built from their published formats."""

import json
import os
import re
import socket
import socketserver
import struct
import subprocess
import threading
import time
from contextlib import contextmanager, suppress

import numpy as np

from support.processes import eventually
from support.sounds import chunks, pcm
from voicepar.audio.files import to_wav


def send_udp(port, packets, interval=0.002):
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for packet in packets:
            time.sleep(interval)
            sender.sendto(packet, ("127.0.0.1", port))


def send_in_time(port, packets, each=0.02):
    """At the pace of speech, however long the sending takes."""
    began = time.monotonic()
    for number, packet in enumerate(packets, 1):
        send_udp(port, [packet], max(began + number * each - time.monotonic(), 0))


def simplestream(audio, src, talkgroup=101, length=None, **fields):
    header = {"event": "audio", "src": src, "talkgroup": talkgroup, "audio_sample_rate": 8000, "short_name": "county"}
    text = json.dumps(header | fields, separators=(",", ":")).encode()
    return [struct.pack("<I", length or len(text)) + text + chunk for chunk in chunks(pcm(audio), 320)]


def sidecar(talkers, talkgroup=101, start=None, **fields):
    """Trunk Recorder's JSON and audio, for (radio, seconds after the start, samples) with the pauses cut out."""
    start, position, sources = start or int(time.time()), 0.0, []
    for radio, after, audio in talkers:
        sources.append({"src": radio, "time": start + after, "pos": round(position, 2), "emergency": 0, "tag": ""})
        position += len(audio) / 16_000
    call = {"start_time": start, "talkgroup": talkgroup, "emergency": 0, "encrypted": 0, "short_name": "county"}
    call |= {"call_length": round(position), "srcList": sources}
    return call | fields, to_wav(np.concatenate([audio for _, _, audio in talkers]))


def uniden(audio, radio, talkgroup):
    def chunk(name, data):
        return name + struct.pack("<I", len(data)) + data + b"\0" * (len(data) % 2)

    info = chunk(b"IPRD", b"BCD436HP\0\0") + chunk(b"ITCH", f"UID:{radio}\0\0".encode())
    details = chunk(b"unid", (b"\0" * 608 + f"TGID:{talkgroup}".encode()).ljust(2048, b"\0"))
    return b"RIFF" + chunk(b"", b"WAVE" + chunk(b"LIST", b"INFO" + info + details) + to_wav(audio)[12:])


def event_row(event, radio, talkgroup, details="", key="1"):
    stamp = time.strftime("%Y:%m:%d:%H:%M:%S")
    cells = (stamp, "", "APCO-25", event, radio, f"[Fireground] ({talkgroup})", "0-1", "851.0125", "", details, key)
    return ",".join(f'"{cell}"' for cell in cells) + "\n"


@contextmanager
def stream_server(talk):
    """`talk(request file, reply file)` serves each connection."""

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            with suppress(OSError):
                talk(self.rfile, self.wfile)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield server.server_address[1]
        server.shutdown()


def _request(file):
    return b"".join(iter(lambda: file.readline() or b"\r\n", b"\r\n")).decode()


def icecast(next_body):
    def talk(request, reply):
        _request(request)
        reply.write(b"HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\n\r\n" + next_body())

    return talk


def rtsp(next_audio):
    """16-bit audio in RTP, interleaved on the control connection."""
    sdp = "v=0\r\no=- 0 0 IN IP4 127.0.0.1\r\ns=radio\r\nt=0 0\r\nm=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/8000/1\r\n"

    def talk(request, reply):
        while text := _request(request):
            body = sdp if text.startswith("DESCRIBE") else ""
            reply.write(
                f"RTSP/1.0 200 OK\r\n{re.search('CSeq: [0-9]+', text)[0]}\r\nSession: 1\r\n"
                "Transport: RTP/AVP/TCP;unicast;interleaved=0-1\r\nContent-Type: application/sdp\r\n"
                f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
            )
            if text.startswith("PLAY"):
                big_endian = np.frombuffer(pcm(next_audio()), "<i2").astype(">i2").tobytes()
                for number, data in enumerate(chunks(big_endian, 320)):
                    reply.write(
                        struct.pack(">cBHBBHII", b"$", 0, 12 + len(data), 0x80, 96, number, 160 * number, 1) + data
                    )
                return

    return talk


class SoundCard:
    """A PulseAudio null sink, whose monitor PortAudio lists as `pulse`."""

    def __init__(self, folder):
        self._socket = folder / "card"
        self.env = {"PULSE_SERVER": f"unix:{self._socket}"}
        self._own = os.environ | self.env | {"HOME": str(folder), "XDG_RUNTIME_DIR": str(folder)}
        self.plug_in()

    def plug_in(self):
        modules = (
            "module-null-sink norewinds=1",
            f"module-native-protocol-unix auth-anonymous=1 socket={self._socket}",
        )
        command = ["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", *(f"--load={m}" for m in modules)]
        self._process = subprocess.Popen(command, env=self._own, stderr=subprocess.DEVNULL)
        eventually(self._socket.exists)

    def unplug(self):
        self._process.terminate()
        self._process.wait()

    def play(self, left, right):
        stereo = np.stack([np.frombuffer(pcm(side, 44_100), "<i2") for side in (left, right)], axis=1)
        subprocess.run(["pacat", "--rate=44100", "--channels=2"], input=stereo.tobytes(), env=self._own, check=True)
