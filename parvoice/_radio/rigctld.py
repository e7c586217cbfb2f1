"""Hamlib's rigctld."""

import socket
from contextlib import suppress

from parvoice._errors import shown

_ANSWER_S = 2
_LONGEST_LINE = 200


class Rigctld:
    """The connection is held: with `-R`, rigctld closes the rig, and so drops the key, when its last client goes."""

    def __init__(self, host: str, port: int) -> None:
        self._address = host, port
        self._link: socket.socket | None = None
        self._names_a_vfo = False

    def _line(self, link: socket.socket) -> str:
        line = b""
        while not line.endswith(b"\n") and len(line) < _LONGEST_LINE:
            if not (byte := link.recv(1)):
                raise ConnectionError("rigctld hung up")
            line += byte
        return line.decode(errors="replace").strip()

    def _connect(self) -> socket.socket:
        """Started with `--vfo`, it wants a VFO in every command. Version 3 answers `CHKVFO 1`, and later ones `1`."""
        link = self._link = socket.create_connection(self._address, timeout=_ANSWER_S)
        link.sendall(b"\\chk_vfo\n")
        self._names_a_vfo = False
        with suppress(TimeoutError):  # a program that only imitates rigctld may not know the question
            self._names_a_vfo = self._line(link) in ("1", "CHKVFO 1")
        return link

    def _send(self, command: str, values: tuple[str, ...]) -> str:
        link = self._link or self._connect()
        vfo = ["currVFO"] if self._names_a_vfo else []
        link.sendall(f"{' '.join([command, *vfo, *values])}\n".encode())
        return self._line(link)

    def _ask(self, command: str, *values: str, expected: tuple[str, ...]) -> str:
        """Raises OSError. A connection that has gone stale is made again, so a restart of rigctld does no harm."""
        was_connected = self._link is not None
        try:
            answer = self._send(command, values)
        except OSError:
            self.close()  # a late answer must not be taken for that of the next command
            if not was_connected:
                raise
            return self._ask(command, *values, expected=expected)
        if answer not in expected:
            self.close()
            raise OSError(f"rigctld answered {shown(answer)}")
        return answer

    def set_key(self, on: bool) -> None:
        self._ask("T", str(int(on)), expected=("RPRT 0",))

    def has_carrier(self) -> bool:
        return self._ask("\\get_dcd", expected=("0", "1")) == "1"

    def close(self) -> None:
        if self._link:
            self._link.close()
        self._link = None
