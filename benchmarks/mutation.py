"""Small wrong changes to the code of `_incident`, one at a time.

mutmut leaves decorated functions and a module's own data alone, which is where the guards and the table are; and a new
process for each change would take hours. So each one here replaces a function's code, or a value, in a forked process.
"""

import ast
import copy
import dataclasses
import gc
from collections import Counter
from collections.abc import Callable, Iterator
from enum import Enum
from functools import cache, partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

from parvoice._incident import bad_news
from parvoice._incident.rules import machines

_OPPOSITE: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
}
_TWIN = {"any": "all", "all": "any", "min": "max", "max": "min"}


@dataclasses.dataclass(frozen=True)
class Mutant:
    name: str  # holds no line number, so that it outlives edits elsewhere
    apply: Callable[[], object]  # for good: call it only in a forked process
    lines: frozenset[tuple[str, int]] | None = None  # a test must run one of these to notice; None for any test

    def may_show_in(self, lines_run: set[tuple[str, int]]) -> bool:
        return self.lines is None or not self.lines.isdisjoint(lines_run)


def _changes(node: ast.AST) -> Iterator[ast.AST]:
    """What this node could wrongly have been."""
    match node:
        case ast.Compare(ops=[op]):
            yield ast.Compare(node.left, [_OPPOSITE[type(op)]()], node.comparators)
        case ast.BoolOp(values=values):
            for n in range(len(values)):
                rest = values[:n] + values[n + 1 :]
                yield ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
        case ast.UnaryOp(op=ast.Not()):
            yield node.operand
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Name(id=name) if name in _TWIN:
            yield ast.Name(_TWIN[name], ast.Load())
        case ast.Expr(value=ast.Call() | ast.Yield()) | ast.Raise() | ast.AugAssign() | ast.Return(value=None):
            yield ast.Pass()
        case ast.Assign(targets=[target, *_]) if any(isinstance(part, ast.Attribute) for part in ast.walk(target)):
            yield ast.Pass()


class _Replace(ast.NodeTransformer):
    def __init__(self, old: ast.AST, new: ast.AST) -> None:
        self._old, self._new = old, new

    def visit(self, node: ast.AST) -> Any:
        return ast.copy_location(copy.deepcopy(self._new), node) if node is self._old else self.generic_visit(node)


def _functions(tree: ast.Module) -> Iterator[tuple[str, ast.FunctionDef, ast.stmt]]:
    """Each with its name, and the statement of the module that holds it."""
    for node in tree.body:
        if isinstance(node, ast.FunctionDef):
            yield node.name, node, node
        elif isinstance(node, ast.ClassDef):
            methods = (each for each in node.body if isinstance(each, ast.FunctionDef))
            yield from ((f"{node.name}.{method.name}", method, node) for method in methods)


def _code_named(code: CodeType, name: str) -> CodeType | None:
    if code.co_qualname == name:
        return code
    inner = (_code_named(constant, name) for constant in code.co_consts if isinstance(constant, CodeType))
    return next(filter(None, inner), None)


def _swap(function: FunctionType, holder: ast.stmt, old: ast.AST, new: ast.AST) -> None:
    changed = ast.fix_missing_locations(ast.Module([_Replace(old, new).visit(holder)], []))
    code = _code_named(compile(changed, function.__code__.co_filename, "exec"), function.__code__.co_qualname)
    assert code
    function.__code__ = code


def _brief(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= 110 else f"{text[:107]}..."


@cache
def _loaded() -> list[FunctionType]:
    """Wherever they are kept: in a module, a class, a property or a guard."""
    return [each for each in gc.get_objects() if isinstance(each, FunctionType)]


def of_code(path: Path) -> Iterator[Mutant]:
    functions = {each.__code__.co_qualname: each for each in _loaded() if each.__code__.co_filename == str(path)}
    tree = ast.parse(path.read_text())
    times_named = Counter[str]()
    for name, definition, holder in _functions(tree):
        for node in (node for statement in definition.body for node in ast.walk(statement)):
            for new in _changes(node):
                label = f"{path.stem}.{name}: {_brief(node)} => {_brief(new)}"
                times_named[label] += 1
                if times_named[label] > 1:
                    label += f" ({times_named[label]})"
                yield Mutant(label, partial(_swap, functions[name], holder, node, new), _lines_of(node, path))


def _lines_of(node: Any, path: Path) -> frozenset[tuple[str, int]]:
    """A constant may have no instruction on its own line, so the line before counts too."""
    first = node.lineno - isinstance(node, ast.Constant)
    return frozenset((str(path), line) for line in range(first, node.end_lineno + 1))


def _other_values(value: Any) -> list[Any]:
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, bad_news.Reason):
        return [None]
    if isinstance(value, Enum) and not isinstance(value, bad_news.AlertKind | bad_news.Topic):
        return [other for other in type(value) if other is not value]
    return []


def of_the_table() -> Iterator[Mutant]:
    for news in bad_news.TABLE:
        for field in dataclasses.fields(news):
            for other in _other_values(getattr(news, field.name)):
                change = partial(object.__setattr__, news, field.name, other)
                yield Mutant(f"table.{news.title}: {field.name} => {other}", change)


def _drop_guard(transitions: list[Any], guard: object) -> None:
    for transition in transitions:
        transition.conditions = [condition for condition in transition.conditions if condition.func is not guard]


def of_the_machines() -> Iterator[Mutant]:
    for chart in machines.CHARTS:
        for trigger, event in chart._machine.events.items():
            moves = [move for moves in event.transitions.values() for move in moves]
            for guard in dict.fromkeys(guard for move in moves for guard in machines._guards_of(move)):
                label = f"machines.{chart.title}: {trigger} without {guard.check.__name__}"
                yield Mutant(label, partial(_drop_guard, moves, guard))
