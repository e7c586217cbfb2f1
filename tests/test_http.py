"""The guards of the HTTP API, against a server that the test starts."""

import asyncio

import httpx
import pytest
from support import KEY, WORDING, Drill

from parvoice import _limits
from parvoice._console import guard
from parvoice._console.app import make_app
from parvoice._console.desk import Desk


def test_other_sites_and_bad_requests_change_nothing(listen):
    station = listen()
    start = {"type": "start_par"}

    def post(**options):
        response = station.http.post("/api/actions", **options)
        return response.status_code, response.json()["error"]

    assert post(json=start, headers={"Origin": "http://elsewhere.example"})[0] == 403
    assert post(json=start, headers={"Origin": "null"})[0] == 403
    assert post(json=start, headers={"Host": "rebound.example"})[0] == 403
    assert post(content='{"type": "start_par"}', headers={"Content-Type": "text/plain"})[0] == 415
    assert post(json={"type": "heard"})[0] == 422
    assert post(json={"type": "confirm", "unit": "E5", "count": -1}) == (
        422,
        "count: Input should be greater than or equal to 0",
    )
    assert post(json={"type": "confirm", "unit": "E9"}) == (409, "there is no unit E9")
    assert post(json={"type": "hands_free", "on": True})[0] == 409
    as_json = {"Content-Type": "application/json"}
    assert post(content="[" * 50_000, headers=as_json)[0] == 422
    assert post(content=" " * (_limits.ACTION_BYTES + 1), headers=as_json)[0] == 413
    assert post(content=iter([b" " * _limits.ACTION_BYTES, b"{}"]), headers=as_json)[0] == 413
    assert station.http.post("/api/incidents", json={}).status_code == 409
    assert station.summary()["pars"] == []
    assert "frame-ancestors 'none'" in station.http.get("/").headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    "path", ["/api/summary", "/console/board", "/console/search", "/report", "/static/console.js", "/api/clips/0"]
)
def test_beyond_loopback_viewing_needs_the_key(path):
    assert [
        statuses(path, headers=headers)[0] == 401
        for headers in ({}, {"Authorization": "Bearer no"}, {"Authorization": f"Bearer {KEY}"})
    ] == [True, True, False]


def test_the_request_rate_is_limited(monkeypatch):
    monkeypatch.setattr(guard, "time", type("Frozen", (), {"monotonic": staticmethod(lambda: 5)}))
    assert statuses("/login", _limits.REQUESTS_PER_S + 1)[-2:] == [200, 429]
    script, many = "/static/console.js", _limits.REQUESTS_PER_S + 1
    assert statuses(script, many, headers={"Authorization": f"Bearer {KEY}"})[-1] == 200
    assert statuses(script, many, headers={"Authorization": "Bearer no"})[-2:] == [401, 429]


def statuses(path, count=1, **options):
    async def ask():
        app = make_app(Desk(Drill().incident_log.events, None, WORDING), guard.Access(KEY, public=True))
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://console") as client:
            return [(await client.get(path, **options)).status_code for _ in range(count)]

    return asyncio.run(ask())
