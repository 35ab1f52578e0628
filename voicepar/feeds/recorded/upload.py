"""Calls uploaded as if to Rdio Scanner. The HTTP routes are in `web/routes/uploads.py`."""

import secrets
from collections.abc import Mapping
from dataclasses import replace

from voicepar.common.secret import secret
from voicepar.errors import InputError
from voicepar.feeds.feed import Spec, Surroundings
from voicepar.feeds.metadata import is_set, loose_json, name_of, number_of, radio_of, talkgroups_of, time_of
from voicepar.feeds.recorded.call import Call, CallFeed, Talker, entries


def call_from_form(fields: Mapping[str, str]) -> Call:
    def listed(name: str) -> list[Mapping[str, object]]:
        try:
            return list(entries(loose_json(fields.get(name, "[]"))))
        except ValueError:
            return []

    if "meta" in fields:
        call = Call.from_sidecar(loose_json(fields["meta"]))
        return replace(call, system=call.system or name_of(fields.get("system")))
    sources, frequencies = listed("sources"), listed("frequencies")
    times = [time_of(entry.get("time")) for entry in frequencies] if len(frequencies) == len(sources) else []
    talkers = [
        Talker(
            number_of(entry.get("pos")),
            radio_of(entry.get("src")),
            times[n] if times else None,
            is_set(entry.get("emergency")),
        )
        for n, entry in enumerate(sources)
    ] or [Talker(number_of(entry.get("offset")), radio_of(entry.get("id"))) for entry in listed("units")]
    return Call(
        time_of(fields.get("timestamp")) or time_of(fields.get("dateTime")),
        talkers or [Talker(radio=radio_of(fields.get("source") or fields.get("unit")))],
        talkgroups_of(fields.get("talkgroup"), fields.get("patches")),
        f"{fields.get('system', '')} {fields.get('site', '')}".strip()[:40],
        system=name_of(fields.get("systemLabel") or fields.get("system")),
    )


class Upload(CallFeed, kinds=("upload",)):
    OPTIONS = ("system",)

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        if not (key := spec.target or secret("VOICEPAR_UPLOAD_KEY")):
            raise InputError("the upload feed needs a key: give upload:KEY, or set VOICEPAR_UPLOAD_KEY")
        self.name, self._key = "upload", key

    def accepts(self, key: str) -> bool:
        return secrets.compare_digest(key.encode(), self._key.encode())
