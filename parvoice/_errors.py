"""The exception and the warning that users are meant to see."""

import warnings


class ParvoiceError(Exception):
    """Something the user can put right. The message is one line that names the file, the line and the cause."""


class ParvoiceWarning(UserWarning):
    """The work went on, but a person should look at this."""


def warn(message: str) -> None:
    warnings.warn(message, ParvoiceWarning, stacklevel=2)


def cause(error: BaseException) -> str:
    """An exception as a few words on one line."""
    return " ".join(str(getattr(error, "strerror", None) or error or type(error).__name__).split())


def shown(value: object) -> str:
    """A user's value, quoted and cut short for a message."""
    text = " ".join(str(value).split())
    return repr(text if len(text) <= 60 else text[:57] + "...")
