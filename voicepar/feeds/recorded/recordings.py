"""What Trunk Recorder, SDRTrunk and Uniden scanners say about the files that they write."""

import re
from collections.abc import Iterable
from pathlib import Path

from voicepar.audio.files import SUFFIXES, Recording
from voicepar.common.textfile import read_bytes
from voicepar.errors import InputError
from voicepar.feeds.metadata import local_time, loose_json, name_of, radio_of, talkgroups_of, time_of
from voicepar.feeds.recorded.call import Call, Talker

# Trunk Recorder can keep each transmission a second time, under a name like this and with no JSON.
_ARCHIVE_COPY = re.compile(r"\d+-\d{10}(\.\d+)?_\d+(\.\d+)?")
_TRUNK_RECORDER = re.compile(r"(-?\d+)-(\d{10}(?:\.\d+)?)_\d")
_TALKGROUP_IN_A_NAME = re.compile(r"(?<![a-z])(?:tg|tgid|talkgroup)[ _-]?([0-9]+)", re.IGNORECASE)
_UNIDEN_HEADER, _UNIDEN_TALKGROUP = 4096, 608


def stem_of(path: Path) -> Path | None:
    """The name that a call's files share. None for a file that belongs to no call."""
    usable = path.suffix.lower() in (*SUFFIXES, ".json") and not path.name.startswith(".")
    return path.with_suffix("") if usable and not path.name.endswith(".raw.wav") else None


def sidecar_of(stem: Path) -> Path:
    return stem.with_name(f"{stem.name}.json")


def audio_of(stem: Path) -> Path | None:
    """The best of a call's audio files."""
    if _ARCHIVE_COPY.fullmatch(stem.name) and not sidecar_of(stem).exists():
        return None
    names = (stem.with_name(stem.name + case(suffix)) for suffix in SUFFIXES for case in (str.lower, str.upper))
    return next((path for path in names if path.is_file()), None)


def stems_in(paths: Iterable[Path]) -> list[Path]:
    return list(dict.fromkeys(stem for path in paths if (stem := stem_of(path))))


def read_sidecar(stem: Path) -> Call | None:
    path = sidecar_of(stem)
    if not path.exists():
        return None
    try:
        return Call.from_sidecar(loose_json(read_bytes(path).decode("utf-8-sig", "replace")))
    except ValueError as error:
        raise InputError(f"{path}: {error}") from error


def describe(path: Path, recording: Recording) -> Call:
    """A file with no sidecar, from its tags and its name."""
    tags = recording.tags
    if tags.get("encoded_by", "").startswith("UID:") or tags.get("album", "").startswith(("BCD", "SDS")):
        return _uniden(path, recording)
    if "_TO_" in path.stem or "sdrtrunk" in " ".join(tags.values()).lower():
        return _sdrtrunk(path, recording)
    if named := _TRUNK_RECORDER.match(path.stem):
        return Call(time_of(named[2]), talkgroups=talkgroups_of(named[1]))
    labelled = _TALKGROUP_IN_A_NAME.search(path.stem)
    return Call(local_time(path.stem), talkgroups=talkgroups_of(labelled and labelled[1]))


def _uniden(path: Path, recording: Recording) -> Call:
    with path.open("rb") as file:
        header = file.read(_UNIDEN_HEADER)
    details = header.partition(b"unid")[2][4:]
    talkgroup = re.match(rb"TGID:([0-9]+)", details[_UNIDEN_TALKGROUP:])
    ended = local_time(recording.tags.get("date", ""))
    return Call(
        local_time(path.stem) or (ended - recording.seconds if ended else None),
        [Talker(radio=radio_of(recording.tags.get("encoded_by", "").removeprefix("UID:")))],
        talkgroups_of(talkgroup[1].decode()) if talkgroup else (),
    )


def _sdrtrunk(path: Path, recording: Recording) -> Call:
    tags = recording.tags
    to = re.search(r"_TO_(P?[0-9]+(?:-\[[0-9-]*\])?)", path.stem)
    talkgroups = to[1].replace("-", " ") if to else tags.get("title", "").partition('"')[0]
    # Three numbers are a radio of another system, whose ID would mean someone else here.
    sender = re.search(r"_FROM_([0-9]+)((?:_[0-9]+)*)", path.stem)
    radio = (
        (sender[1] if sender[2].count("_") != 2 else None) if sender else re.split(r"[ (]", tags.get("artist", ""))[0]
    )
    # It is stamped when it is written, which is at its end.
    ended = local_time(tags.get("comment", "")) or local_time(path.stem)
    site, system = (re.search(rf"{key}:([^;]{{0,40}})", tags.get("comment", "")) for key in ("Site", "System"))
    return Call(
        ended - recording.seconds if ended else None,
        [Talker(radio=radio_of(radio))],
        talkgroups_of(talkgroups),
        site[1] if site else "",
        system=name_of(system and system[1]),
    )
