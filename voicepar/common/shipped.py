"""Where the grammars, profiles and drills are."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A checkout keeps them beside the package, where they are easy to edit; a wheel has them inside it.
_ROOT = _PACKAGE.parent if (_PACKAGE.parent / "grammars" / "par.yaml").exists() else _PACKAGE / "data"

GRAMMARS = _ROOT / "grammars"
PROFILES = _ROOT / "config"
DRILLS = _ROOT / "audio_fixtures" / "drills"
