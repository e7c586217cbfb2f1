"""Finding and reading a policy."""

from os import PathLike
from pathlib import Path

from parvoice import _shipped
from parvoice._errors import ParvoiceError, shown
from parvoice._incident.stored.policy import Policy
from parvoice._text.settings import read_settings


def shipped_policies() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_shipped.POLICIES.glob("*.yaml"))}


def load_policy(name: str | PathLike[str]) -> Policy:
    """One of the shipped policies by name, or a department's own file."""
    shipped = shipped_policies()
    path = shipped.get(name.strip().lower(), Path(name)) if isinstance(name, str) else Path(name)
    if not path.suffix and not path.exists():
        raise ParvoiceError(f"no policy {shown(name)}: give a file, or one of {', '.join(shipped)}")
    policy = read_settings(path).checked(Policy)
    return policy if policy.name else policy.model_copy(update={"name": path.stem})
