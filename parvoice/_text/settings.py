"""YAML settings files, checked against a model, with errors that name the line."""

import difflib
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from parvoice import _limits
from parvoice._errors import ParvoiceError, shown
from parvoice._text.decode import read_text

Keys = tuple[str | int, ...]
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True, allow_inf_nan=False)


Model = TypeVar("Model", bound=BaseModel)


def as_key(text: str) -> str:
    return re.sub(r"[\s-]+", "_", text.strip().lower())


@dataclass(frozen=True)
class YamlFile:
    path: Path
    data: dict[str, Any]  # every scalar is text, so "no" and "12:30" stay as typed
    lines: dict[Keys, int]

    def where(self, keys: Keys, offset: int = 0) -> str:
        while keys and keys not in self.lines:
            keys = keys[:-1]
        return f"{self.path}, line {self.lines.get(keys, 1) + offset}"

    def checked(self, model: type[Model]) -> Model:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            problem = min(error.errors(), key=lambda found: found["type"] == "missing")
            name = next((key for key in reversed(problem["loc"]) if isinstance(key, str) and key != "[key]"), "")
            if problem["type"] == "extra_forbidden":
                near = difflib.get_close_matches(name, model.model_fields, 1)
                reason = f"there is no setting {shown(name)}" + (f"; did you mean '{near[0]}'?" if near else "")
            elif problem["type"] == "missing":
                reason = f"the setting '{name}' is missing"
            elif problem["type"] == "bool_parsing":
                reason = f"{name} is {shown(problem['input'])}: it should be yes or no"
            else:
                reason = f"{name} is {shown(problem['input'])}: {problem['msg'].removeprefix('Value error, ')}"
            raise ParvoiceError(f"{self.where(problem['loc'])}: {reason}") from error


def _check_shape(text: str, path: Path) -> None:
    """Refuse what could take unbounded memory or stack to build."""
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > _limits.NESTING or isinstance(event, yaml.AliasEvent):
            reason = (
                f"nested more than {_limits.NESTING} deep" if depth > _limits.NESTING else "aliases (*) are not allowed"
            )
            raise ParvoiceError(f"{path}, line {event.start_mark.line + 1 if event.start_mark else 1}: {reason}")


def settings_text(path: Path) -> str:
    return read_text(path, _limits.SETTINGS_BYTES).expandtabs(4)


def read_settings(path: Path) -> YamlFile:
    return parse_settings(settings_text(path), path)


def parse_settings(text: str, path: Path) -> YamlFile:
    lines: dict[Keys, int] = {}

    def plain(node: yaml.Node, keys: Keys) -> Any:
        block = getattr(node, "style", None) == "|"
        lines[keys] = node.start_mark.line + 2 if block else lines.get(keys, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            return [plain(item, (*keys, n)) for n, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return node.value
        result: dict[str, Any] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            name = as_key(key.value) if isinstance(key.value, str) else ""
            if not name or name in result:
                raise ParvoiceError(
                    f"{path}, line {line}: " + (f"'{name}' is set twice" if name else "a name is missing")
                )
            lines[(*keys, name)] = line
            result[name] = plain(value, (*keys, name))
        return result

    try:
        _check_shape(text, path)
        root = yaml.compose(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise ParvoiceError(f"{path}, line {line}: not valid YAML: {error.problem}") from error
    except yaml.YAMLError as error:
        raise ParvoiceError(f"{path}: not valid YAML: it holds a control character") from error
    if not isinstance(root, yaml.MappingNode):
        raise ParvoiceError(f"{path}, line 1: expected settings, as lines of 'name: value'")
    return YamlFile(path, plain(root, ()), lines)
