"""The data folders: inside the package once installed, and beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent

GRAMMARS = _ROOT / "grammars"
AUDIO = _ROOT / "audio"
POLICIES = _ROOT / "statemachine"
FIXTURES = _ROOT / "fixtures"
