"""HTTPS for the addresses that tablets use, kept in step with the settings."""

from collections.abc import Sequence

from starlette.types import ASGIApp

from parvoice._console.https import CERTIFICATES, Https, as_one_file
from parvoice._console.server import HttpListener
from parvoice._errors import ParvoiceError
from parvoice._setup.settings_file import SettingsFile
from parvoice._text.saving import save

_DEPARTMENTS_FILE = "certificate.pem"
SETTINGS = ("https_port", "certificate", "certificate_key")


def turn_on(settings: SettingsFile, plain_port: int, files: Sequence[bytes] = (), password: str = "") -> None:
    """With the department's `files`, or else with parvoice's own certificate."""
    settings.check_free(*SETTINGS)
    if files:
        save(settings.located(_DEPARTMENTS_FILE), as_one_file(files, password), private=True)
    port = settings.choices.https_port
    settings.change(
        https_port=plain_port % 65535 + 1 if port is None else port,
        certificate=_DEPARTMENTS_FILE if files else None,
        certificate_key=None,
    )


class SecureListeners:
    def __init__(self, settings: SettingsFile, app: ASGIApp) -> None:
        self._settings, self._app = settings, app
        self.https: Https | None = None
        self.listeners: dict[str, HttpListener] = {}  # by address; replaced whole, so any thread may read it
        self.problem: str | None = None

    def _wanted(self) -> Https | None:
        choices = self._settings.choices
        if choices.https_port is None:
            return None
        certificate, key = (
            name and self._settings.located(name) for name in (choices.certificate, choices.certificate_key)
        )
        files = certificate or None, key or None
        return (
            self.https
            if self.https and self.https.files == files
            else Https(self._settings.located(CERTIFICATES), *files)
        )

    def _keep_only(self, addresses: Sequence[str]) -> None:
        before = self.listeners
        self.listeners = {address: before[address] for address in addresses if address in before}
        for address in before.keys() - self.listeners.keys():
            before[address].close()

    def _open(self, address: str, https: Https) -> None:
        listener = HttpListener(address, self._settings.choices.https_port or 0, https)
        listener.serve(self._app)
        self.listeners = self.listeners | {address: listener}

    def tend(self, addresses: Sequence[str]) -> None:
        """These and no others. A certificate that fails leaves the last one in use, and plain HTTP as it is."""
        https = self._wanted()
        self._keep_only(addresses if https is self.https else ())
        self.https = https
        if not https or not addresses:
            self.problem = None
            return
        try:
            https.renew(addresses)
            for address in addresses:
                if address not in self.listeners:
                    self._open(address, https)
            self.problem = https.warning(addresses)
        except ParvoiceError as error:
            self.problem = str(error)

    def close(self) -> None:
        self._keep_only(())
