"""The topics of the contract, commands, and who may connect."""

import json
import ssl
import subprocess

import pytest
from support import CLIPS, ROOT
from support.processes import Mosquitto, Serve, Subscriber, eventually, free_port, retained, voicepar
from support.sounds import MAYDAY, PARS, REQUEST, joined, par, samples, save

from voicepar.api import InputError, parse_event


def test_a_replay_leaves_the_tally_and_alerts_on_the_drill_topics(tmp_path, broker, subscriber):
    answering = ["Engine 14", "Engine 5", "Truck 2", "Rescue 4", "Medic 9"]
    drill = save(tmp_path / "drill.wav", joined(samples(REQUEST), *map(par, answering), samples(MAYDAY)))
    voicepar("replay", drill, "--roster", CLIPS / "roster.csv", "--mqtt", broker.url, "--until", 600)
    topics = retained(broker.port)
    (tally,) = (view for topic, view in topics.items() if topic.endswith("/roll-call"))
    alerts = [view for topic, view in topics.items() if "/alert/" in topic]
    assert (tally["accounted"], tally["outcome"], tally["people_accounted"]) == (answering, "incomplete", 16)
    assert [alert["kind"] for alert in alerts].count("mayday") == 1
    assert {alert["unit"] for alert in alerts if alert["kind"] == "missing_crew"} == set(tally["unaccounted"])
    assert len(tally["unaccounted"]) == 7
    assert {message.topic.split("/")[0] for message in subscriber.messages if "test" not in message.topic} == {
        "voicepar-drill"
    }
    assert all(parse_event(json.dumps(event)).drill for event in subscriber.events())


def test_the_public_api_refuses_what_is_no_event():
    with pytest.raises(InputError, match="not a voicepar event"):
        parse_event('{"type": "weather"}')


def test_an_incident_from_opening_to_closing(serve, broker, subscriber):
    subscriber.client.publish("voicepar/command", '{"command": "open_incident"}', retain=True).wait_for_publish()
    service = serve("--name", "north").start()
    opened = subscriber.command("open_incident", by="Chief", units=["E-4", "Engine 14"])
    assert opened["ok"], "the retained command was obeyed"
    assert subscriber.command("check_in", unit="Boat #1/+", members=[{"name": "Teak"}])["ok"]
    assert "not checked in" in subscriber.command("record_par", unit="Engine 99")["error"]
    for payload in ("not json", "[" * 50_000, "x" * 70_000):
        subscriber.client.publish("voicepar/command", payload, qos=1)
    assert subscriber.command("start_roll_call")["ok"]
    assert [result["ok"] for result in subscriber.on("/result") if not result["id"]] == [False] * 3

    service.upload(*PARS["Engine 4"])
    clip = subscriber.event("unit.status", unit="Engine 4", status="par")["evidence"]["clip"]
    assert service.http.get(f"/api/audio/{clip}").content[:4] == b"RIFF"
    base = f"voicepar/incident/{opened['incident']}"
    eventually(lambda: retained(broker.port)[f"{base}/roll-call"]["accounted"] == ["Engine 4"])
    topics = retained(broker.port)
    assert topics[f"{base}/unit/Boat %231%2F%2B"]["status"] == "waiting"
    assert topics[f"{base}/state"]["command"] == "Battalion 1"
    assert topics["voicepar/service/north/status"] == "online"
    assert 'voicepar_events_total{type="unit.status"} 1.0' in service.http.get("/metrics").text
    assert "/api/commands" in service.http.get("/openapi.json").json()["paths"]

    assert subscriber.command("close_incident")["ok"]
    eventually(lambda: not [topic for topic in retained(broker.port) if "/incident/" in topic])
    assert subscriber.event("incident.opened")["by"] == "Chief"
    assert {message.qos for message in subscriber.messages if "/event" in message.topic} == {1}
    service.stop()
    assert retained(broker.port)["voicepar/service/north/status"] == "offline"


def test_the_embedded_broker_takes_a_password_and_sends_only_what_was_asked_for(tmp_path):
    port = free_port()
    (tmp_path / "settings.yaml").write_text(f"broker: 127.0.0.1:{port}\nmodel: tiny\n")
    service = Serve(tmp_path, "--config", tmp_path / "settings.yaml", env={"VOICEPAR_MQTT_PASSWORD": "hydrant"})
    try:
        service.start()
        subscriber = Subscriber(port, ("voicepar", "hydrant"))
        service.press(7103)
        assert subscriber.event("alert.raised", kind="emergency_button")["member"] == "Beech"
        subscriber.close()
        late = Subscriber(port, ("voicepar", "hydrant"), topics=["voicepar/alert/#"])
        late.client.publish("voicepar/alert/end", "{}", qos=1)
        eventually(lambda: late.on("/end"))
        late.close()
        assert [alert.get("kind") for alert in late.on("")] == ["emergency_button", None]
        (tmp_path / "t.txt").write_text("0:01 Hello")
        anonymous = (
            "replay",
            tmp_path / "t.txt",
            "--roster",
            CLIPS / "roster.csv",
            "--mqtt",
            f"mqtt://127.0.0.1:{port}",
        )
        assert "cannot be reached" in voicepar(*anonymous, code=2).stderr
    finally:
        service.stop()


def test_the_embedded_broker_will_not_leave_loopback_without_a_password(tmp_path):
    (tmp_path / "settings.yaml").write_text(f"broker: 0.0.0.0:{free_port()}\ndata: data\n")
    assert "needs a password" in voicepar("serve", "--config", tmp_path / "settings.yaml", code=2).stderr


def test_tls_passwords_https_and_the_shipped_acl(tmp_path):
    certificate, key, passwords = (tmp_path / name for name in ("certificate.pem", "key.pem", "passwords"))
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    passwords.write_text("voicepar:hydrant\ncommand:ladder\nwatcher:nozzle\n")
    subprocess.run(["mosquitto_passwd", "-U", passwords], check=True)
    (tmp_path / "secret").write_text("hydrant\n")
    (tmp_path / "settings.toml").write_text(
        'mqtt_ca = "certificate.pem"\nhttps_certificate = "certificate.pem"\nhttps_key = "key.pem"\nmodel = "tiny"'
    )
    acl = ROOT / "deploy/mosquitto.acl"
    broker = Mosquitto(tmp_path, f"certfile {certificate}\nkeyfile {key}\npassword_file {passwords}\nacl_file {acl}")
    service = Serve(
        tmp_path,
        *("--config", tmp_path / "settings.toml", "--mqtt", f"mqtts://voicepar@127.0.0.1:{broker.port}"),
        env={"VOICEPAR_MQTT_PASSWORD_FILE": str(tmp_path / "secret")},
        scheme="https",
        verify=ssl.create_default_context(cafile=certificate),
    )
    try:
        watcher = Subscriber(broker.port, ("watcher", "nozzle"), certificate)
        commander = Subscriber(broker.port, ("command", "ladder"), certificate)
        service.start().press(7103)
        alert = watcher.event("alert.raised", kind="emergency_button")["alert"]
        order = json.dumps({"command": "clear_alert", "alert": alert})
        watcher.client.publish("voicepar/command", order, qos=1).wait_for_publish()
        assert commander.command("acknowledge_alert", alert=alert)["ok"]
        assert service.alerts("emergency_button")
        assert "hydrant" not in service.log + json.dumps(service.topics())
        watcher.close()
        commander.close()
    finally:
        service.stop()
        broker.stop()
