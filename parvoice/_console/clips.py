"""Serving audio. Safari asks for it in ranges, and may not play it otherwise."""

import re

from fastapi import Request
from fastapi.responses import Response

_ONE_RANGE = re.compile(r"bytes=([0-9]{1,18})?-([0-9]{1,18})?")


def wav_response(request: Request, wav: bytes) -> Response:
    headers, size = {"Accept-Ranges": "bytes"}, len(wav)
    asked = _ONE_RANGE.fullmatch(request.headers.get("range", "").strip())
    if not asked or not any(asked.groups()):
        return Response(wav, headers=headers, media_type="audio/wav")
    if asked[1] is None:  # the last so many bytes
        start, end = max(0, size - int(asked[2])), size
    else:
        start, end = int(asked[1]), min(size, int(asked[2] or size) + 1)
    if start >= end:
        return Response(status_code=416, headers=headers | {"Content-Range": f"bytes */{size}"})
    return Response(wav[start:end], 206, headers | {"Content-Range": f"bytes {start}-{end - 1}/{size}"}, "audio/wav")
