"""From the bytes of a page, in any of its forms, to what it says."""

import json
import re
from dataclasses import replace

from parvoice import _limits
from parvoice._audio.channels import Channel
from parvoice._dispatch.labelled import read_labelled
from parvoice._dispatch.mail import is_mail, text_of_mail, without_markup
from parvoice._dispatch.neris import read_json
from parvoice._dispatch.page import Page, Unreadable
from parvoice._dispatch.settings import DispatchSettings
from parvoice._dispatch.units import UnitReader
from parvoice._dispatch.vocabulary import plain
from parvoice._errors import ParvoiceError
from parvoice._text.decode import decode, narrowed
from parvoice._unit import Roster

_MOST_CHARS = 20_000  # what matters comes first, and a narrative can run on for pages
_WRAPPED_IN = ("text", "page", "message", "body")  # keys of JSON that is only an envelope
_JSON_BEGINS = re.compile(r'^[ \t]*(\[\s*)?\{\s*"', re.MULTILINE)  # a title or a signature may stand around it
_PADDING = re.compile(rb"(?<=[ -~]{2})\0+")  # after a field of fixed width
_MARKUP = re.compile(r"<(!doctype|html|body|table|div|p|br|font)(\s[^<>]*)?/?>", re.IGNORECASE)
_A_TALKGROUP = re.compile(r"(?:(?:tg|tgid|talk ?group)[ #]*)?((?:[^\s:]+:)?\d+)(?: *[(-]\D.*)?", re.IGNORECASE)


def text_of(data: bytes) -> str:
    data = _PADDING.sub(b" ", narrowed(data))
    try:
        text = text_of_mail(data) if is_mail(data) else decode(data, "the page", on_doubt=lambda *_: None)
    except (ParvoiceError, ValueError, IndexError, AttributeError) as error:  # the last two, for broken headers
        raise Unreadable("it is not text") from error
    is_json = _JSON_BEGINS.match(text.lstrip())  # its values may have markup
    return without_markup(text) if _MARKUP.search(text) and not is_json else text


def _from_json(text: str, settings: DispatchSettings, units: UnitReader) -> Page:
    try:
        data, _ = json.JSONDecoder().raw_decode(text.lstrip())
    except (ValueError, RecursionError) as error:
        where = f", at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise Unreadable(f"it is not valid JSON{where}") from error
    data = data[0] if isinstance(data, list) and len(data) == 1 else data
    if not isinstance(data, dict):
        raise Unreadable("send one call at a time")
    page = read_json(data, units)
    inner = next((data[name] for name in _WRAPPED_IN if isinstance(data.get(name), str)), None)
    return (
        read_labelled(inner[:_MOST_CHARS], settings, units) if inner and not page.address and not page.units else page
    )


def _cut(text: str | None, most: int) -> str | None:
    """Half of a character cannot be stored, and JSON can hold one, or a field's padding."""
    return text and text.strip("\0 ")[:most].encode(errors="replace").decode()


def read_page(data: bytes, settings: DispatchSettings, roster: Roster) -> Page:
    """Raises Unreadable only for what is not text or valid JSON. See `check_page`."""
    text, units = text_of(data), UnitReader(roster)
    if begins := _JSON_BEGINS.search(text):
        page = _from_json(text[begins.start() :], settings, units)
    else:
        page = read_labelled(text[:_MOST_CHARS], settings, units)
    number, channel = (_cut(each, _limits.NAME_CHARS) for each in (page.number, page.channel))
    return replace(page, number=number, channel=channel, call=_cut(page.call, 200), address=_cut(page.address, 200))


def check_page(page: Page) -> None:
    if not (page.number or page.address):
        raise Unreadable("it gives neither an incident number nor an address, under any label that parvoice knows")


def talkgroup_of(channel: str | None, settings: DispatchSettings) -> str | None:
    """A bare number is a talkgroup. A name, such as "TAC 3", is one only if the department has said which."""
    named = {plain(name).replace(" ", ""): talkgroup for name, talkgroup in settings.talkgroups.items()}
    if given := named.get(plain(channel or "").replace(" ", "")):
        return given
    try:
        return str(Channel.parse(bare[1])) if (bare := _A_TALKGROUP.fullmatch(channel or "")) else None
    except ParvoiceError:
        return None
