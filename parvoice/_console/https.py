"""The certificate that HTTPS is served with: the department's own, or one from parvoice's authority."""

import ssl
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import pkcs12
from fastapi import APIRouter, HTTPException, Response

from parvoice import _limits
from parvoice._console.authority import Authority, as_pem
from parvoice._console.guard import CERTIFICATE_PATH
from parvoice._errors import ParvoiceError, cause
from parvoice._text.decode import narrowed, read_bytes

CERTIFICATES = "certificates"  # the folder of parvoice's own authority
EVERY_ADDRESS = ("0.0.0.0", "::")
_WARNING_DAYS = 30


def _parts_of(data: bytes, password: bytes | None) -> tuple[PrivateKeyTypes | None, list[x509.Certificate]]:
    if b"-----BEGIN" in (as_text := narrowed(data)):
        data = as_text
    else:
        with suppress(ValueError):
            return None, [x509.load_der_x509_certificate(data)]
        key, own, others = pkcs12.load_key_and_certificates(data, password)
        return key, [own, *others] if own else others
    certificates = x509.load_pem_x509_certificates(data) if b"CERTIFICATE-----" in data else []
    if b"PRIVATE KEY-----" not in data:
        return None, certificates
    return serialization.load_pem_private_key(data, password if b"ENCRYPTED" in data else None), certificates


def as_one_file(files: Sequence[bytes], password: str = "") -> bytes:
    """A department's key and certificates, from PEM, DER or PKCS #12 files in any order. Raises ParvoiceError."""
    try:
        parts = [_parts_of(data, password.encode() or None) for data in files]
    except (ValueError, TypeError, UnsupportedAlgorithm) as error:
        raise ParvoiceError("that is no certificate or key, or its password is wrong") from error
    key, chain = next((key for key, _ in parts if key), None), [each for _, found in parts for each in found]
    if not key:
        raise ParvoiceError("the private key is missing; choose its file together with the certificate's")
    if not (own := next((each for each in chain if each.public_key() == key.public_key()), None)):
        raise ParvoiceError("none of these certificates belongs to that private key")
    if own.not_valid_after_utc < datetime.now(UTC):
        raise ParvoiceError(f"the certificate ran out on {own.not_valid_after_utc:%Y-%m-%d}")
    return as_pem(key, own, *(each for each in chain if each is not own))


def _stamp(path: Path | None) -> int | None:
    with suppress(OSError):
        return path.stat().st_mtime_ns if path else None
    return None


class Https:
    """Its context takes up a new certificate while it is being served."""

    def __init__(
        self,
        folder: Path,
        certificate: Path | None = None,
        key: Path | None = None,
        now: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        """With no `certificate`, parvoice's own authority is used, which is kept in `folder`."""
        self._folder, self.files, self._now = folder, (certificate, key), now
        self.context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.authority: Authority | None = None
        self.expires: datetime | None = None
        self._names: list[str] = []
        self._made_for: object = None

    def _load(self, certificate: Path, key: Path | None) -> None:
        try:
            own = x509.load_pem_x509_certificate(read_bytes(certificate, _limits.SETTINGS_BYTES))
            for context in (ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), self.context):  # a failure must not spoil the last
                context.load_cert_chain(certificate, key, password="")  # and it must not ask at the terminal
            names = own.extensions.get_extension_for_class(x509.SubjectAlternativeName).value
        except x509.ExtensionNotFound as error:
            raise ParvoiceError(f"{certificate}: it has no subject alternative name, which browsers need") from error
        except (ValueError, ssl.SSLError) as error:
            raise ParvoiceError(
                f"{certificate}: not a PEM certificate in plain ASCII, with its own key and no password"
            ) from error
        except OSError as error:
            raise ParvoiceError(f"{key or certificate}: {cause(error)}") from error
        self._names, self.expires = [str(name.value) for name in names], own.not_valid_after_utc

    def renew(self, hosts: Sequence[str]) -> None:
        """Call it before serving, and whenever the addresses may have changed. Raises ParvoiceError."""
        (certificate, key), now = self.files, self._now()
        wanted = (_stamp(certificate), _stamp(key)) if certificate else (sorted(hosts), now.year)
        if wanted == self._made_for:
            return
        if not certificate:
            self.authority = self.authority or Authority(self._folder, hosts, now)
            certificate, key = self.authority.issue(hosts, now), None
        self._load(certificate, key)
        self._made_for = wanted

    def name_for(self, host: str) -> str:
        """What to type for this address, so that a browser finds it in the certificate."""
        if host in self._names or (self.authority and host not in EVERY_ADDRESS):
            return host
        return next((name for name in self._names if "*" not in name and name != "127.0.0.1"), host)

    def warning(self, hosts: Sequence[str]) -> str | None:
        if self.expires and (self.expires - self._now()).days < _WARNING_DAYS:
            return f"the certificate is valid only until {self.expires:%Y-%m-%d}; renew it"
        if self.authority and (uncovered := [host for host in hosts if host not in self._names]):
            return f"parvoice's certificate cannot cover {uncovered[0]}, which is not a private IPv4 address"
        return None


def router(current: Callable[[], Https | None]) -> APIRouter:
    routes = APIRouter()

    @routes.get(CERTIFICATE_PATH)
    def certificate() -> Response:
        """With this type, an iPad offers to install it."""
        if not (https := current()) or not https.authority:
            raise HTTPException(404, "parvoice is not serving HTTPS with a certificate of its own")
        headers = {"Content-Disposition": 'inline; filename="parvoice.crt"'}
        return Response(https.authority.for_a_tablet, headers=headers, media_type="application/x-x509-ca-cert")

    return routes
