"""Set-up's button for the large ear. The work is done in a child process, as it needs gigabytes for a moment."""

import threading
from functools import lru_cache

from parvoice._child import Child, ChildFailed, Link
from parvoice._errors import ParvoiceError
from parvoice._recognition.engines.whisper import install
from parvoice._views.summary import Json

_STALLED_S = 600  # with no progress at all
_FINISHED = "finished"
_NOT_DOWNLOADED = (
    "The download failed. Check that this computer is on the internet, and that no firewall blocks huggingface.co. "
    "Meanwhile, parvoice goes on listening as it does now"
)


def _install(link: Link) -> None:
    try:
        install.install(None, link.send)
    except install.NotDownloaded as error:  # its own words are for a terminal
        raise ParvoiceError(_NOT_DOWNLOADED) from error
    link.send(_FINISHED)


@lru_cache(maxsize=1)
def _is_up_to_date(built_at: int) -> bool:
    """It reads the whole ear, so it is asked once for each build."""
    return install.is_up_to_date()


def _on_disk() -> str:
    try:
        return "installed" if _is_up_to_date(install.folder().stat().st_mtime_ns) else "out_of_date"
    except OSError:
        return "absent"


class EarInstaller:
    def __init__(self) -> None:
        self._child: Child | None = None
        self._done = 0.0  # from 0 to 1
        self._problem: str | None = None

    def begin(self) -> None:
        if not self._child:
            self._child, self._done, self._problem = Child(_install), 0, None
            threading.Thread(target=self._follow, args=(self._child,), daemon=True).start()

    def _follow(self, child: Child) -> None:
        try:
            while (message := child.receive(_STALLED_S)) != _FINISHED:
                self._done = message
        except ChildFailed as error:
            self._problem = f"The installing stopped ({error}). It needs 2 GB of free memory, and a steady connection"
        except ParvoiceError as error:
            self._problem = str(error)
        child.stop()
        self._child = None

    def state(self) -> Json:
        return {"status": "installing" if self._child else _on_disk(), "done": self._done, "problem": self._problem}

    def close(self) -> None:
        if child := self._child:
            child.process.terminate()  # so that it clears away what it had fetched
            child.stop(grace_s=2)
