"""The addresses that are served. This computer's own needs no key, and every other does."""

import ipaddress
import socket
from collections.abc import Callable

import ifaddr
from starlette.types import ASGIApp

from parvoice._console.server import HttpListener
from parvoice._errors import ParvoiceError
from parvoice._setup.choices import EVERY_ADDRESS, THIS_COMPUTER, Choices

_VIRTUAL = ("docker", "br-", "veth", "virbr", "vbox", "vmnet", "vmware", "virtual", "hyper-v", "tun", "utun")


def _can_be_bound(address: str) -> bool:
    """Windows lists an adapter that is unplugged, with a 169.254 address that is not yet its own."""
    with socket.socket() as trial:
        try:
            trial.bind((address, 0))
        except OSError:
            return False
    return True


def network_addresses() -> list[str]:
    """This computer's IPv4 addresses, with the likeliest for a tablet first."""
    ranked = []
    for adapter in ifaddr.get_adapters():
        is_virtual = adapter.nice_name.lower().startswith(_VIRTUAL)
        for address in (ipaddress.ip_address(str(ip.ip)) for ip in adapter.ips if ip.is_IPv4):
            if not address.is_loopback and (not address.is_link_local or _can_be_bound(str(address))):
                ranked.append((is_virtual, address.is_link_local, str(address)))
    return [address for *_, address in sorted(ranked)]


def shared_addresses(choices: Choices, find: Callable[[], list[str]] = network_addresses) -> list[str]:
    if not choices.is_shared or not choices.key:  # it has no key only if none could be saved
        return []
    return find() if choices.host in (EVERY_ADDRESS, "::") else [choices.host]


class HttpListeners:
    """Each address has a socket of its own. So one can open or close, and this computer's board never notices."""

    def __init__(self, port: int, own_app: ASGIApp, keyed_app: ASGIApp) -> None:
        """Raises ParvoiceError if the port is taken."""
        self.own = HttpListener(THIS_COMPUTER, port)
        self.own.serve(own_app)
        self.shared: dict[str, HttpListener] = {}  # by address; replaced whole, so any thread may read it
        self.problem: str | None = None  # why an address is not served
        self._keyed_app = keyed_app

    def share_on(self, addresses: list[str]) -> None:
        """These and no others. It is called again and again, as a computer joins and leaves networks."""
        before, after, problem = self.shared, {}, None
        for address in addresses:
            try:
                after[address] = before.get(address) or self._open(address)
            except ParvoiceError as error:
                problem = str(error)
        self.shared, self.problem = after, problem
        for address in before.keys() - after.keys():
            before[address].close()

    def _open(self, address: str) -> HttpListener:
        listener = HttpListener(address, self.own.port)
        listener.serve(self._keyed_app)
        return listener

    def close(self) -> None:
        self.share_on([])
        self.own.close()
