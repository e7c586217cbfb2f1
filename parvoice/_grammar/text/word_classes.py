"""The classes of words in `grammars/word_classes.yaml`: `WORDS.wishes` is the set of that name."""

import re
from types import SimpleNamespace

from parvoice import _shipped
from parvoice._text.settings import read_settings

_CLASSES = read_settings(_shipped.GRAMMARS / "word_classes.yaml").data
WORDS = SimpleNamespace(**{name: frozenset(re.split(r"[|\n]", words.strip())) for name, words in _CLASSES.items()})
