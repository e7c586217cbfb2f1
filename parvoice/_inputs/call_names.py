"""What a recording's name and tags say of its call."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, tzinfo
from itertools import accumulate
from pathlib import Path

from parvoice._audio.channels import channels_of
from parvoice._inputs.call_details import identity, talkgroups, unix_time
from parvoice._inputs.calls import Call, Sender

_TRUNK_RECORDER = re.compile(r"(?<![0-9.])(?P<talkgroup>[0-9]+)-(?P<time>[12][0-9]{9}([0-9]{3}|\.[0-9]+)?)(?![0-9])")
_SYSTEM_FOLDER = re.compile(r"([^/]+)/[0-9]{4}/[0-9]{1,2}/[0-9]{1,2}$")  # trunk-recorder's NAME/year/month/day
_SDRTRUNK = re.compile(
    r"(?P<time>[0-9]{8}_[0-9]{6})(?P<place>.*?)(?:(?:_TO_(?!.*_TO_)(?P<to>.*?))?(?:_FROM_(?P<from>.*?))?"
    r"(?:_TONES.*|_V[0-9]+)?)$"
)
_LABELLED = r"(?<![A-Za-z])(?:{})[ _:=-]{{0,2}}([0-9]{{1,10}})(?![0-9])"  # as in DSD-FME's _TGT_101_SRC_5001
_LABELLED_TALKGROUP = re.compile(_LABELLED.format("TGT|TGID|TG|TALKGROUP"), re.IGNORECASE)
_LABELLED_RADIO = re.compile(_LABELLED.format("SRC|FROM|RID|UID|RADIO.?ID|UNIT.?ID|SOURCE.?ID"), re.IGNORECASE)
_HOURLY = re.compile(r"(?<![0-9])20[0-9]{2}-?[01][0-9]-?[0-3][0-9][_-][012][0-9](?:_[0-9]{8,10})?$")  # RTLSDR-Airband's
_SAVED_WITHIN_S = 5  # SDRTrunk names a file for when it saves it, which is once the channel has been let go


def call_stem(path: Path) -> str:
    """The same for a call's JSON, its WAV, its M4A and its `.raw.wav` copy."""
    return path.stem.removesuffix(".raw")


def _addresses(text: str) -> list[str]:
    """SDRTrunk writes an ID as ID, as WACN_SYSTEM_ID, or as LOCAL_WACN_SYSTEM_ID. The local one comes first."""
    numbers = re.findall(r"[0-9]+", text)
    if len(numbers) == 3:
        return numbers[2:]
    if len(numbers) == 4:
        return [numbers[0], numbers[3]]
    return numbers[:1]


def _sdrtrunk_talkgroups(text: str) -> list[str]:
    """A patch is `P65010-[702--703]`, in older versions `P_65010_[702__703]`, and in a tag `P:65010 [702, 703]`."""
    if not re.match(r"(P[_:]?|ISSI.)?[0-9]", text):
        return []
    group, _, rest = text.partition("[")
    members = re.split(r"--|__|,", rest.partition("]")[0])  # a second list would be of radios
    return talkgroups(None, [address for part in (group, *members) for address in _addresses(part)])


def _sdrtrunk_radio(text: str) -> str | None:
    addresses = _addresses(text) if re.fullmatch(r"[0-9_]+", text) else []
    return identity(addresses[-1]) if addresses else None  # a roster lists a radio by its ID at home


def _local_time(text: str, zone: tzinfo | None, saved: float) -> float | None:
    """In the hour that comes twice each autumn, the one nearer to the file's own time."""
    try:
        written = datetime.strptime(text, "%Y%m%d_%H%M%S").replace(tzinfo=zone)
        both = [written.replace(fold=fold).timestamp() for fold in (0, 1)]
    except (ValueError, OverflowError, OSError):
        return None
    return min(both, key=lambda time: abs(time - saved))


def _with_radio(call: Call, radio: str | None) -> Call:
    """For a call that names none so far."""
    if call.names_a_radio or not radio:
        return call
    return replace(call, senders=tuple(replace(turn, radio=radio) for turn in call.senders) or (Sender(0, radio),))


def with_radio_in(call: Call, text: str) -> Call:
    """`text` is a file's name or a tag, in which a label may mark the sender."""
    qualified = re.search(r"_FROM_([0-9]+(?:_[0-9]+){2,3})(?![0-9])", text)
    labelled = _LABELLED_RADIO.search(text)
    return _with_radio(call, _sdrtrunk_radio(qualified[1]) if qualified else labelled and identity(labelled[1]))


def from_name(path: Path, saved: float, zone: tzinfo | None) -> Call:
    """`saved` is the file's own time, which stands in if the name gives none."""
    stem = call_stem(path)
    call = with_radio_in(_by_its_recorder(path, saved, zone), stem)
    if not call.channels and (labelled := _LABELLED_TALKGROUP.search(stem)):
        call = replace(call, channels=channels_of([], talkgroups(labelled[1], None)))
    if not call.dated and _HOURLY.search(stem):
        call = call.doubted("its file holds a whole hour, and does not tell when it was spoken")
    return call


def gives_a_time(stem: str) -> bool:
    """To the second, so that no later call will have the same name."""
    return bool(_TRUNK_RECORDER.search(stem) or _SDRTRUNK.match(stem))


def _by_its_recorder(path: Path, saved: float, zone: tzinfo | None) -> Call:
    stem = call_stem(path)
    unknown = Call(origin=stem, time=saved, time_is_end=True, slack_s=_SAVED_WITHIN_S, dated=False)
    if (named := _TRUNK_RECORDER.search(stem)) and (time := unix_time(named["time"])):
        systems = _SYSTEM_FOLDER.findall(path.absolute().parent.as_posix())
        channels = channels_of(systems, talkgroups(named["talkgroup"], None))
        return Call(origin=stem, time=time, slack_s=1, channels=channels)
    if not (named := _SDRTRUNK.match(stem)):
        return unknown
    # System, site and channel are joined by "_", which any of them may also hold.
    systems = list(accumulate(named["place"].strip("_").split("_")))
    call = replace(
        unknown,
        channels=channels_of(systems, _sdrtrunk_talkgroups(named["to"] or "")),
        senders=(Sender(0, _sdrtrunk_radio(named["from"] or "")),),
    )
    time = _local_time(named["time"], zone, saved)
    return call if time is None else replace(call, time=time, dated=True)


def with_tags(call: Call, tags: Mapping[str, str]) -> Call:
    """SDRTrunk's ID3 tags give the system exactly, and the sender and the whole of a patch if the name lacks them."""
    comment = tags.get("comment", "")
    if not (tags.get("composer", "").lower().startswith("sdrtrunk") or comment.startswith("Date:")):
        return with_radio_in(call, " ".join(tags.get(name, "") for name in ("artist", "title", "comment")))
    if artist := re.match(r"[0-9]+(?:\.[0-9]+){2}|[0-9]+", tags.get("artist", "")):  # the ID, and then its aliases
        call = _with_radio(call, _sdrtrunk_radio(artist[0].replace(".", "_")))
    tagged = _sdrtrunk_talkgroups(tags.get("title", "").partition('"')[0])
    systems = re.findall(r"System:([^;]+);", comment) or [channel.system for channel in call.channels]
    heard_on = [*(channel.talkgroup for channel in call.channels), *tagged]
    return replace(call, channels=channels_of(systems, heard_on))


def may_hide_a_talkgroup(path: Path) -> bool:
    """Whether the name may leave out a talkgroup that the tags have: a long name is cut short."""
    return "_TO_P" in path.stem and "]" not in path.stem
