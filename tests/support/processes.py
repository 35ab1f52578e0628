"""Real servers and real voicepar processes, each on a free loopback port."""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import httpx
import paho.mqtt.client as paho
import psutil

from support import CLIPS


def free_port(kind=socket.SOCK_STREAM):
    with socket.socket(type=kind) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(check, patience=60):
    """Its first true result. The patience only ends a test that has failed; it measures nothing."""
    deadline = time.monotonic() + patience
    while not (result := check()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def command_line(*arguments):
    return [sys.executable, "-m", "voicepar", *map(str, arguments)]


def voicepar(*arguments, code=0, env=None):
    done = subprocess.run(
        command_line(*arguments), capture_output=True, text=True, timeout=300, env=os.environ | (env or {})
    )
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


def json_lines(text):
    return [json.loads(line) for line in text.splitlines()]


class Mosquitto:
    def __init__(self, folder, settings="allow_anonymous true"):
        self.port, self._config = free_port(), folder / "mosquitto.conf"
        self.url = f"mqtt://127.0.0.1:{self.port}"
        # As root it would otherwise become a user who cannot read the test's folder.
        user = "user root\n" if os.geteuid() == 0 else ""
        self._config.write_text(
            f"{user}listener {self.port} 127.0.0.1\nset_tcp_nodelay true\nmax_queued_messages 0\n"
            f"persistence true\npersistence_location {folder}/\n{settings}\n"
        )
        self.start()

    def start(self):
        program = shutil.which("mosquitto", path=f"{os.environ['PATH']}:/usr/sbin")
        self._process = subprocess.Popen([program, "-c", self._config], stderr=subprocess.DEVNULL)
        eventually(lambda: is_listening(self.port))

    def stop(self):
        self._process.terminate()
        self._process.wait()

    @contextmanager
    def frozen(self):
        process = psutil.Process(self._process.pid)
        process.suspend()
        try:
            yield
        finally:
            process.resume()


class Subscriber:
    """Its session lasts, so the broker keeps what it misses while reconnecting."""

    def __init__(self, port, login=None, ca=None, topics=("voicepar/#", "voicepar-drill/#")):
        self.messages, self._subscribed = [], False
        self.client = paho.Client(paho.CallbackAPIVersion.VERSION2, os.urandom(6).hex(), clean_session=False)
        self.client.reconnect_delay_set(0.1, 0.1)
        self.client.on_connect = lambda *_: self.client.subscribe([(topic, 1) for topic in topics])
        self.client.on_subscribe = lambda *_: setattr(self, "_subscribed", True)
        self.client.on_message = lambda _client, _data, message: self.messages.append(message)
        if login:
            self.client.username_pw_set(*login)
        if ca:
            self.client.tls_set(ca)
        self.client.connect("127.0.0.1", port)
        self.client.loop_start()
        eventually(lambda: self._subscribed)

    def close(self):
        self.client.disconnect()
        self.client.loop_stop()

    def on(self, ending):
        return [json.loads(m.payload) for m in self.messages[:] if m.topic.endswith(ending) and m.payload]

    def events(self, type=None, **fields):
        unique = {event["id"]: event for event in self.on("/event")}.values()
        return [e for e in unique if type in (None, e["type"]) and fields.items() <= e.items()]

    def event(self, type, **fields):
        return eventually(lambda: self.events(type, **fields))[0]

    def latest(self, part):
        """What each topic with this in its name last held."""
        held = {m.topic: m.payload for m in self.messages[:] if part in m.topic}
        return {topic: json.loads(data) if data[:1] == b"{" else data.decode() for topic, data in held.items() if data}

    def command(self, command, **fields):
        key = os.urandom(4).hex()
        self.client.publish("voicepar/command", json.dumps({"id": key, "command": command} | fields), qos=1)
        return eventually(lambda: [result for result in self.on("/command/result") if result["id"] == key])[0]


def retained(port):
    """What a subscriber that connects now is given."""
    subscriber = Subscriber(port)
    subscriber.client.publish("voicepar/test/end", "{}", qos=1)
    eventually(lambda: subscriber.on("/test/end"))
    subscriber.close()
    subscriber.messages = [message for message in subscriber.messages if message.retain]
    return subscriber.latest("")


class Postgres:
    def __init__(self):
        self.port, self._folder, self._numbers = free_port(), Path(tempfile.mkdtemp()), count()
        debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"))
        self._programs = debian[-1] if debian else Path(shutil.which("initdb")).parent
        self._user = "postgres" if os.geteuid() == 0 else None  # It refuses to run as root.
        if self._user:
            shutil.chown(self._folder, self._user)
        self._run("initdb", "-D", "data", "-U", "voicepar", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        self.start()

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments]
        subprocess.run(command, cwd=self._folder, user=self._user, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self._folder} -F"
        self._run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", options)

    def stop(self):
        self._run("pg_ctl", "stop", "-D", "data", "-m", "fast")

    def remove(self):
        self.stop()
        shutil.rmtree(self._folder)

    def new_database(self):
        name = f"journal{next(self._numbers)}"
        self._run("createdb", "-h", "127.0.0.1", "-p", str(self.port), "-U", "voicepar", name)
        return f"postgresql://voicepar@127.0.0.1:{self.port}/{name}"


class Serve:
    KEY = "upload-key"

    def __init__(self, folder, *arguments, roster=CLIPS / "roster.csv", env=None, scheme="http", verify=True):
        folder.mkdir(exist_ok=True)
        self.port, self.data, self._log = free_port(), folder / "data", folder / "serve.log"
        self.url, self.env = f"{scheme}://127.0.0.1:{self.port}", os.environ | (env or {})
        self.arguments = ["--roster", roster, "--data", self.data, "--http", f"127.0.0.1:{self.port}"]
        self.arguments += ["--feed", f"upload:{self.KEY}", *arguments]
        self.http = httpx.Client(base_url=self.url, trust_env=False, timeout=30, verify=verify)
        self.process = None

    def launch(self):
        with self._log.open("a") as log:
            self.process = subprocess.Popen(
                command_line("serve", *self.arguments), stdin=subprocess.PIPE, stdout=log, stderr=log, env=self.env
            )
        return self

    def start(self):
        self.launch().wait()
        return self

    def wait(self, *statuses):
        def answers():
            assert self.process.poll() is None, self.log
            with suppress(httpx.TransportError):
                return self.http.get("/healthz").status_code in (200, *statuses)

        eventually(answers, 120)

    @property
    def log(self):
        return self._log.read_text()

    @property
    def recogniser(self):
        children = psutil.Process(self.process.pid).children()
        return next(child for child in children if "spawn_main" in " ".join(child.cmdline()))

    def kill(self):
        children = psutil.Process(self.process.pid).children()
        for process in (self.process, *children):
            with suppress(psutil.NoSuchProcess):
                process.kill()
        self.process.wait()

    def stop(self):
        if self.process and self.process.poll() is None:
            self.process.terminate()
            assert self.process.wait(30) == 0, self.log
        assert "Traceback" not in self.log

    def upload(self, clip, radio, talkgroup=101, at=None, emergency=False):
        """As Trunk Recorder's upload script does, dated as if it began now."""
        at = at or time.time()
        call = {"start_time": at, "talkgroup": talkgroup, "emergency": int(emergency), "srcList": [{"src": radio}]}
        files = {"audio": ("call.flac", clip.read_bytes() if clip else b""), "meta": ("call.json", json.dumps(call))}
        reply = self.http.post("/api/trunk-recorder-call-upload", data={"key": self.KEY}, files=files)
        assert reply.status_code == (200 if clip else 417), reply.text

    def press(self, radio, talkgroup=101):
        self.upload(None, radio, talkgroup, emergency=True)

    def command(self, command, **fields):
        result = self.http.post("/api/commands", json={"command": command} | fields).json()
        assert result["ok"], result
        return result

    def topics(self, part=""):
        return {topic: view for topic, view in self.http.get("/api/state").json()["topics"].items() if part in topic}

    def alerts(self, kind):
        return [alert for alert in self.topics("alert/").values() if alert["kind"] == kind]

    def faults(self):
        return " ".join(alert["message"] for alert in self.alerts("system"))

    @property
    def pending(self):
        return len(list(self.data.glob("pending/*.json")))

    def catch_up(self, leaving=0):
        """Waits for as long as the accepted audio dwindles, since a slow machine is not a fault."""
        while (waiting := self.pending) > leaving:
            eventually(lambda: self.pending < waiting)
