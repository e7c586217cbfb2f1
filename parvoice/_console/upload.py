"""The call-upload protocol, which trunk-recorder and SDRTrunk both speak."""

from collections.abc import Mapping
from concurrent.futures import wait

from fastapi import Request

from parvoice import _limits
from parvoice._console.desk import Desk
from parvoice._console.guard import Access
from parvoice._errors import ParvoiceError

_READING_S = 3  # the answer waits this long, so that a sender who asks for the summary next finds its call there
IMPORTED = "Call imported successfully."


async def read_form(request: Request) -> tuple[dict[str, str], bytes]:
    """Its fields and its audio. Upload scripts send `meta` as a file."""
    fields, audio = {}, b""
    async with request.form(max_files=3, max_fields=50) as form:
        for name, value in form.items():
            if isinstance(value, str):
                fields[name] = value
            elif name == "audio":
                audio = await value.read()
                fields.setdefault("audioName", value.filename or "")
            else:
                fields[name] = (await value.read(_limits.SETTINGS_BYTES)).decode("utf-8-sig", "replace")
    return fields, audio


def take(fields: Mapping[str, str], audio: bytes, desk: Desk, access: Access) -> tuple[int, str]:
    """The status and the text to answer with. 200 means that the call is on disk, or is blank or on another channel."""
    assert access.uploads
    if not access.may_upload(fields.get("key")):
        access.uploads.refuse_key(fields)
        return 401, "Invalid API key."
    upload = access.uploads.take(fields, audio)
    if upload.parts:
        try:
            saved, readings = desk.change(lambda station: station.intake.upload(upload.parts))
        except ParvoiceError as error:
            return 507, str(error)
        if not saved and not desk.wait_until_saved():
            return 507, "The log cannot be written, so the call is heard and is not yet stored."
        wait(readings, _READING_S)
    return (417, f"Incomplete call data: {upload.lacking}") if upload.lacking else (200, IMPORTED)
