"""A page that came as an e-mail."""

import email
import email.policy
import re
from html.parser import HTMLParser

from parvoice._text.decode import decode, tidy

_HEADER = re.compile(rb"^(mime-version|message-id|return-path|content-type|from|to|subject):", re.I | re.M)
_ENDS_A_LINE = ("br", "p", "div", "tr", "li", "h1", "h2", "h3", "table")


def _with_plain_line_ends(data: bytes) -> bytes:
    """A gateway may pad lines, which would hide the encoding that a header names, and the soft line breaks."""
    return b"\n".join(line.rstrip(b" \t") for line in data.replace(b"\r\r\n", b"\n").splitlines())


def is_mail(data: bytes) -> bool:
    """A page of plain text may have a "From:" or a "Subject:" too, but not both above a blank line."""
    top, *body = _with_plain_line_ends(data).split(b"\n\n", 1)
    return bool(body) and len({name.lower() for name in _HEADER.findall(top)}) > 1


class _Text(HTMLParser):
    """A row of a table becomes a line, with a tab between its cells."""

    def __init__(self) -> None:
        super().__init__()
        self.text, self._is_hidden = "", False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._is_hidden = tag in ("style", "script", "title")
        is_a_next_cell = tag in ("td", "th") and self.text[-1:] not in ("", "\n")
        self.text += "\n" if tag in _ENDS_A_LINE else "\t" if is_a_next_cell else ""

    def handle_endtag(self, tag: str) -> None:
        self._is_hidden = False

    def handle_data(self, data: str) -> None:
        if not self._is_hidden and (data.strip() or self.text[-1:] not in ("", "\n", "\t")):
            self.text += data if "\n" in data and ":" in data else re.sub(r"\s+", " ", data)


def without_markup(html: str) -> str:
    parser = _Text()
    parser.feed(html)
    parser.close()
    return tidy(parser.text)


def text_of_mail(data: bytes) -> str:
    """Its body, any text that is attached, and last its subject, where some systems put the call's number."""
    message = email.message_from_bytes(_with_plain_line_ends(data), policy=email.policy.default)
    texts: dict[str, list[str]] = {"plain": [], "html": []}
    for part in message.walk():
        if part.get_content_maintype() == "text" and isinstance(payload := part.get_payload(decode=True), bytes):
            try:
                text = tidy(payload.decode(part.get_content_charset() or "utf-8"))
            except (LookupError, UnicodeError):
                text = decode(payload, "the e-mail", on_doubt=lambda *_: None)
            texts.setdefault(part.get_content_subtype(), []).append(text)
    body = "\n\n".join(texts["plain"]).strip() or "\n\n".join(map(without_markup, texts["html"]))
    return f"{body}\n\n{message.get('subject', '')}"
