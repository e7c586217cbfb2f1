"""parvoice's own certificate authority, for a department that has no certificate to give it.

A tablet trusts the authority once. The certificates that it signs can then follow the computer from one address to the
next. It may vouch only for private addresses and this computer's own, so trusting it exposes no other web site.
"""

import ipaddress
import re
import socket
from collections.abc import Iterable
from datetime import datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from parvoice._errors import ParvoiceError, cause
from parvoice._text.saving import save

_PRIVATE = ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "169.254.0.0/16", "127.0.0.0/8")
_AUTHORITY_LASTS = timedelta(days=7300)
_LASTS = timedelta(days=800)  # Apple refuses a server's certificate that lasts over 825 days
_SLOW_CLOCKS = timedelta(days=2)


def as_pem(key: PrivateKeyTypes, *certificates: x509.Certificate) -> bytes:
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return secret + b"".join(certificate.public_bytes(pem) for certificate in certificates)


def _named(name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name[:64])])


def _host_names() -> list[str]:
    own = socket.gethostname().partition(".")[0].lower()
    return [f"{own}.local", "localhost"] if re.fullmatch(r"[a-z0-9-]{1,63}", own) else ["localhost"]


def _ip_addresses(hosts: Iterable[str]) -> list[ipaddress.IPv4Address]:
    return [ipaddress.IPv4Address(host) for host in hosts if re.fullmatch(r"[0-9]+(\.[0-9]+){3}", host)]


def _begun(
    name: x509.Name, key: ec.EllipticCurvePrivateKey, now: datetime, lasts: timedelta
) -> x509.CertificateBuilder:
    return (
        x509.CertificateBuilder()
        .subject_name(name)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - _SLOW_CLOCKS)
        .not_valid_after(now + lasts)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _new_authority(hosts: Iterable[str], now: datetime) -> bytes:
    key, name = (
        ec.generate_private_key(ec.SECP256R1()),
        _named(f"parvoice on {socket.gethostname()[:30]}, {now:%Y-%m-%d}"),
    )
    networks = [*map(ipaddress.IPv4Network, _PRIVATE), *map(ipaddress.IPv4Network, _ip_addresses(hosts))]
    permitted: list[x509.GeneralName] = [*map(x509.IPAddress, networks), *map(x509.DNSName, _host_names())]
    only_signs = x509.KeyUsage(False, False, False, False, False, True, True, False, False)  # certificates, and CRLs
    certificate = (
        _begun(name, key, now, _AUTHORITY_LASTS)
        .issuer_name(name)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(only_signs, critical=True)
        .add_extension(x509.NameConstraints(permitted, None), critical=True)
        .sign(key, hashes.SHA256())
    )
    return as_pem(key, certificate)


class Authority:
    def __init__(self, folder: Path, hosts: Iterable[str], now: datetime) -> None:
        """It is made the first time, and kept in that folder. Raises ParvoiceError."""
        path, self._issued = folder / "authority.pem", folder / "server.pem"
        try:
            if not path.exists():
                folder.mkdir(parents=True, exist_ok=True)
                save(path, _new_authority(hosts, now), private=True)
            data = path.read_bytes()
            key, self.certificate = serialization.load_pem_private_key(data, None), x509.load_pem_x509_certificate(data)
            constraints = self.certificate.extensions.get_extension_for_class(x509.NameConstraints).value
        except (OSError, ValueError, TypeError, x509.ExtensionNotFound) as error:
            raise ParvoiceError(f"{path}: it cannot be used ({cause(error)}); if it is damaged, delete it") from error
        assert isinstance(key, ec.EllipticCurvePrivateKey)
        self._key, self._permitted = key, [each.value for each in constraints.permitted_subtrees or ()]

    @property
    def for_a_tablet(self) -> bytes:
        """Its certificate, which is no secret."""
        return self.certificate.public_bytes(serialization.Encoding.DER)

    @property
    def fingerprint(self) -> str:
        return self.certificate.fingerprint(hashes.SHA256()).hex(" ").upper()

    def _names_for(self, hosts: Iterable[str]) -> list[x509.GeneralName]:
        """One name that it may not vouch for would spoil the certificate for all."""
        networks = [each for each in self._permitted if isinstance(each, ipaddress.IPv4Network)]
        addresses = [one for one in _ip_addresses({*hosts, "127.0.0.1"}) if any(one in each for each in networks)]
        names = [name for name in _host_names() if name in self._permitted]
        return [*map(x509.IPAddress, sorted(addresses)), *map(x509.DNSName, names)]

    def issue(self, hosts: Iterable[str], now: datetime) -> Path:
        """A server's key and certificate, in one file."""
        key = ec.generate_private_key(ec.SECP256R1())
        certificate = (
            _begun(_named("parvoice console"), key, now, _LASTS)
            .issuer_name(self.certificate.subject)
            .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
            .add_extension(x509.SubjectAlternativeName(self._names_for(hosts)), critical=False)
            .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(self._key.public_key()), critical=False)
            .sign(self._key, hashes.SHA256())
        )
        save(self._issued, as_pem(key, certificate), private=True)
        return self._issued
