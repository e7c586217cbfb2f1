"""The sentences of `audio/prompts.yaml`, and a department's changes to them."""

import re
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from parvoice import _shipped
from parvoice._errors import ParvoiceError, shown
from parvoice._grammar.grammar import Grammar
from parvoice._text.settings import Strict, YamlFile, read_settings
from parvoice._unit import Unit

_Sentence = Annotated[str, Field(min_length=1, max_length=300)]


class _Prompt(Strict):
    show: _Sentence | None = None
    say: str | None = None


class _File(Strict):
    reasons: dict[str, _Sentence] = {}
    console: dict[str, _Prompt] = {}
    air: dict[str, _Sentence] = {}


def _fill(sentence: str, unit: str, detail: str) -> str:
    return " ".join(re.sub(r"\{(unit|detail)\}", lambda m: unit if m[1] == "unit" else detail, sentence).split())


def sounds_like_a_reply(sentence: str) -> bool:
    """Whether any stretch of the sentence, heard alone, would confirm a unit."""
    grammar = Grammar((Unit("E1", ("Engine 1",), 4),))
    words = _fill(sentence, "Engine 1", "four members").split()[:60]
    pieces = (" ".join(words[start:end]) for start in range(len(words)) for end in range(start + 2, len(words) + 1))
    return any(reading.kind == "par_report" and reading.sure for reading in map(grammar.read, pieces))


def _check(settings: YamlFile, section: str, changes: Mapping[str, Any], known: Mapping[str, Any]) -> None:
    for name, value in changes.items():
        where = settings.where((section, name))
        if name not in known:
            raise ParvoiceError(f"{where}: no {shown(name)} in {section}; audio/prompts.yaml lists them")
        if odd := re.search(r"\{(?!unit\}|detail\})\w*\}?", str(value)):
            raise ParvoiceError(f"{where}: {shown(odd[0])} is neither {{unit}} nor {{detail}}")
        if section == "air" and sounds_like_a_reply(value):
            raise ParvoiceError(f"{where}: an echo of part of this would read as a crew's own PAR; word it another way")


def _short_forms(own: Mapping[str, str]) -> dict[str, str]:
    """A department's own call or read-back is used for every one, unless it words the short forms too."""
    forms = {"call_next": own["call"]} if "call" in own else {}
    if read_back := own.get("read_back"):
        forms["read_back_count"] = read_back.replace("{detail}", "{detail} members")
        forms["read_back_whole"] = read_back.replace("{detail}", "whole crew")
    return forms


class Wording:
    def __init__(self, changes: Path | None = None) -> None:
        self._file = read_settings(_shipped.AUDIO / "prompts.yaml").checked(_File)
        if changes:
            settings = read_settings(changes)
            own = settings.checked(_File)
            for section in _File.model_fields:
                _check(settings, section, getattr(own, section), getattr(self._file, section))
            self._file.reasons.update(own.reasons)
            self._file.air.update(_short_forms(own.air) | own.air)
            for name, prompt in own.console.items():
                self._file.console[name] = self._file.console[name].model_copy(
                    update=prompt.model_dump(exclude_none=True)
                )

    def reason(self, name: str) -> str:
        return self._file.reasons[name]

    def show(self, kind: str, unit: str = "", detail: str = "") -> str:
        """The detail of a PAR that is due is the name of its reason."""
        if kind == "due" or kind.startswith("due_"):
            detail = self.reason(detail)
        return _fill(self._file.console[kind].show or "", unit, detail)

    def say(self, kind: str, unit: str = "", detail: str = "") -> str:
        sentence = self._file.console[kind].say or ""
        if not unit:
            sentence = sentence.replace("{unit}", "Last unit", 1)
        return _fill(sentence, unit, detail)

    def air(self, purpose: str, unit: str = "", detail: str = "") -> str:
        return _fill(self._file.air[purpose], unit, detail)


def as_local(moment: datetime) -> datetime:
    """For a person to read. A time in UTC says nothing of where the fire was, so it takes this machine's zone."""
    return moment if moment.utcoffset() else moment.astimezone()


def clock_text(seconds: float) -> str:
    whole = max(0, int(seconds))
    if whole >= 3600:
        return f"{whole // 3600}:{whole // 60 % 60:02}:{whole % 60:02}"
    return f"{whole // 60}:{whole % 60:02}"
