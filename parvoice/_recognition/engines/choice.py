"""Which ears listen, and with what files."""

from dataclasses import dataclass
from pathlib import Path

from parvoice._errors import ParvoiceError
from parvoice._grammar.grammar import Grammar
from parvoice._recognition.engines.whisper import install
from parvoice._recognition.hearing import Recogniser
from parvoice._unit import Roster

ENGINES = ("whisper", "moonshine", "vosk")


@dataclass(frozen=True, slots=True)
class Engine:
    name: str | None = None  # None is both ears if the large one is installed, and otherwise the small one
    model: Path | None = None  # the small ear's folder, or Vosk's
    additions: tuple[Path, ...] = ()  # a department's grammar files

    def large_ear(self) -> Path | None:
        """The large ear's folder, if that is to listen."""
        if self.name == "whisper" and not install.is_installed():
            raise ParvoiceError("the large ear is not installed; `parvoice models --engine whisper` installs it")
        return install.folder() if self.name in (None, "whisper") and install.is_installed() else None

    def grammar(self, roster: Roster) -> Grammar:
        return Grammar(roster, self.additions, model=self.model)

    def load(self, grammar: Grammar) -> Recogniser:
        """The ear that always listens: the small one, or Vosk."""
        if self.name == "vosk":
            from parvoice._recognition.engines.vosk import Vosk

            return Vosk(grammar, self.model)
        if self.name not in (None, *ENGINES):
            raise ParvoiceError(f"no engine '{self.name}': choose {', '.join(ENGINES[:-1])} or {ENGINES[-1]}")
        from parvoice._recognition.engines.speech_model import Moonshine

        return Moonshine(grammar, self.model)
