"""Passwords and keys, kept out of command lines and settings files."""

import os
from pathlib import Path

from voicepar.common.textfile import read_text


def secret(name: str) -> str | None:
    """From the environment variable `name`, or from the file that `name_FILE` gives."""
    if path := os.environ.get(f"{name}_FILE"):
        return read_text(Path(path)).strip() or None
    return os.environ.get(name) or None
