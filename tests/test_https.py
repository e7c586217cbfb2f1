"""HTTPS beside plain HTTP, with parvoice's own certificate or the department's; and the cookie of a mounted tablet."""

import base64
import ssl
from contextlib import closing
from datetime import UTC, datetime, timedelta

import httpx
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12
from starting import ELSEWHERE, set_up
from support import WORDING, Drill, eventually

from parvoice import ParvoiceError
from parvoice._console.authority import Authority
from parvoice._console.desk import Desk
from parvoice._console.https import Https, as_one_file
from parvoice._console.server import Server

NOW = datetime.now(UTC)


def trusting(der):
    context = ssl.create_default_context(cadata=der)
    context.verify_flags |= ssl.VERIFY_X509_STRICT
    return httpx.Client(verify=context, trust_env=False, timeout=60)


def issued(folder, now=NOW):
    """As a department's own authority would. Gives that, the key and the certificate."""
    authority = Authority(folder, [], now)
    data = authority.issue([ELSEWHERE], now).read_bytes()
    return authority, serialization.load_pem_private_key(data, None), x509.load_pem_x509_certificate(data)


def test_the_console_is_served_both_ways_and_hands_out_its_authority(tmp_path):
    (https := Https(tmp_path)).renew(["127.0.0.1"])
    with closing(Server("127.0.0.1", 0, None)) as server:
        server.add_https(0, https)
        server.start(Desk(Drill().incident_log.events, None, WORDING))
        der = httpx.get(f"{server.url}certificate", trust_env=False, timeout=60).content
        with trusting(der) as client:
            assert [
                client.get(f"{url}api/summary").status_code for url in (server.url, server.secure_listener.url)
            ] == [200] * 2
            https.renew(["127.0.0.1", "192.168.7.7"])  # the computer has joined a network
        with trusting(der) as client:
            assert client.get(server.secure_listener.url).status_code == 200
    assert (server.secure_listener.url[:6], https.name_for("192.168.7.7")) == ("https:", "192.168.7.7")
    assert {path.stat().st_mode & 0o077 for path in tmp_path.iterdir()} == {0}


def test_its_authority_vouches_for_no_public_site_and_its_certificate_suits_an_ipad(tmp_path):
    (https := Https(tmp_path)).renew(["192.168.7.7"])
    permitted = https.authority.certificate.extensions.get_extension_for_class(x509.NameConstraints).value
    names = [name.value for name in permitted.permitted_subtrees if isinstance(name, x509.DNSName)]
    assert all(name == "localhost" or name.endswith(".local") for name in names)
    own = x509.load_pem_x509_certificate((tmp_path / "server.pem").read_bytes())
    assert own.not_valid_after_utc - own.not_valid_before_utc <= timedelta(days=825)
    https.renew(["192.168.7.7", "192.0.2.1"])
    assert "cannot cover 192.0.2.1" in https.warning(["192.168.7.7", "192.0.2.1"])


def test_a_departments_files_in_any_form(tmp_path):
    authority, key, certificate = issued(tmp_path)
    locked = serialization.BestAvailableEncryption(b"secret")
    pem_key = key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, locked)
    der = certificate.public_bytes(serialization.Encoding.DER)
    pfx = pkcs12.serialize_key_and_certificates(b"ours", key, certificate, [authority.certificate], locked)
    assert as_one_file([authority.for_a_tablet, pem_key, der], "secret") == as_one_file([pfx], "secret")
    for encoding in ("utf-16", "utf-8-sig"):  # as PowerShell and Notepad save it
        saved = pem_key.decode().replace("\n", "\r\n").encode(encoding)
        assert as_one_file([saved, der], "secret") == as_one_file([pem_key, der], "secret")
    for files, password, words in [
        ([pfx], "wrong", "password is wrong"),
        ([b"minutes of the meeting"], "", "no certificate"),
        ([der], "", "key is missing"),
        ([pem_key, authority.for_a_tablet], "secret", "none of these"),
    ]:
        with pytest.raises(ParvoiceError, match=words):
            as_one_file(files, password)


def test_one_that_is_running_out_is_told_of(tmp_path):
    issued(tmp_path, NOW - timedelta(days=790))
    (https := Https(tmp_path, tmp_path / "server.pem")).renew([])
    assert "valid only until" in https.warning([])


def test_set_up_turns_it_on_and_off_and_plain_http_goes_on(start, tmp_path):
    home = set_up(tmp_path, source="none", host=ELSEWHERE, key="maple", https_port=0)
    station = start().until_running()

    def address():
        return station.state()["tablets"]["addresses"][0]

    def status_by_https(der):
        with trusting(der) as client:
            return client.get(f"{address()['secure']['url']}api/summary", params={"key": "maple"}).status_code

    with station.from_elsewhere() as tablet:
        assert status_by_https(tablet.get(eventually(lambda: address()["trust"])["url"]).content) == 200
        authority, *_ = issued(tmp_path / "it")
        files = [base64.b64encode((tmp_path / "it/server.pem").read_bytes()).decode()]
        station.post("/setup/https", on=True, files=files).raise_for_status()
        eventually(lambda: (found := address())["secure"] and not found["trust"])
        assert status_by_https(authority.for_a_tablet) == 200
        (home / "certificate.pem").write_text("spoilt")
        assert "not a PEM certificate" in eventually(lambda: station.state()["tablets"]["https"]["problem"])
        assert status_by_https(authority.for_a_tablet) == 200
        station.post("/setup/https", on=False).raise_for_status()
        eventually(lambda: not address()["secure"])
        assert not (home / "earlier").exists()  # the settings file was edited in place

        tablet.get("/", params={"key": "maple"})
        with tablet.stream("GET", "/console/stream") as stream:
            assert f"Max-Age={400 * 86400}" in stream.headers["set-cookie"]
