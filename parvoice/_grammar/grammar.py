"""The fireground grammar, specialised by a roster."""

from collections.abc import Iterable
from functools import cached_property
from os import PathLike
from pathlib import Path

from parvoice import _limits
from parvoice._errors import ParvoiceError
from parvoice._grammar.doubt_registry import Doubt
from parvoice._grammar.matching.rules import load_rules
from parvoice._grammar.matching.tagged import Tagged
from parvoice._grammar.matching.tagger import Tagger
from parvoice._grammar.meaning.decision import decide
from parvoice._grammar.parsing.values import Values, values_of, words_beside_claim, words_for_reader
from parvoice._grammar.reading import Reading
from parvoice._reader.reader import Reader, reader_for
from parvoice._unit import Unit


class Grammar:
    """Reads transmissions for one roster.

    `additions` are a department's own grammar files, and `model` is a folder that `parvoice adapt` wrote.
    """

    def __init__(
        self,
        roster: Iterable[Unit],
        additions: Iterable[str | PathLike[str]] = (),
        *,
        model: str | PathLike[str] | None = None,
    ) -> None:
        self._roster = tuple(roster)
        self._additions = tuple(map(Path, additions))
        self._tagger = Tagger(load_rules(self._additions), self._roster)
        self._crews = {unit.id: unit.crew for unit in self._roster}
        self._model = None if model is None else Path(model)

    def read(self, text: str) -> Reading:
        """What the text means, taken alone."""
        return self._decided(text)[0]

    def _decided(self, text: str, is_answer: bool = False) -> tuple[Reading, list[Doubt]]:
        tagged = self._tagged(text)
        values = self._values(tagged, is_answer)
        findings = self._reader.read(words_for_reader(values.tagged))
        if rest := words_beside_claim(values):
            findings = findings.with_second_look(self._reader.read(rest))
        return decide(text, values, findings if tagged.tokens else None)

    @cached_property
    def _reader(self) -> Reader:
        return reader_for(self._model)

    @cached_property
    def _as_shipped(self) -> "Grammar":
        return Grammar(self._roster) if self._additions else self

    def _tagged(self, text: str) -> Tagged:
        if len(text) > _limits.LINE_CHARS:
            raise ParvoiceError(f"a transmission is longer than the limit of {_limits.LINE_CHARS} characters")
        return self._tagger.tag(text)

    def _values(self, tagged: Tagged, is_answer: bool = False) -> Values:
        return values_of(tagged, self._tagger, self._crews, is_answer)
