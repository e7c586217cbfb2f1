"""`calibration.yaml` in a model's folder: how far that model's own scores may be trusted."""

from pathlib import Path

from pydantic import Field

from parvoice._text.settings import Strict, read_settings

FILE = "calibration.yaml"


class Calibration(Strict):
    # Nats added to each margin that good news needs. A model that comes with no calibration is trusted less.
    extra_margin: float = Field(default=3.0, ge=0, le=50)
    # Nats added to the mayday detector's lead.
    mayday_bias: float = Field(default=0.0, ge=-10, le=10)


def load_calibration(folder: Path) -> Calibration:
    path = folder / FILE
    return read_settings(path).checked(Calibration) if path.exists() else Calibration()


def save_calibration(calibration: Calibration, folder: Path) -> None:
    lines = [f"{name}: {value:g}\n" for name, value in calibration.model_dump().items()]
    (folder / FILE).write_text("".join(lines), "utf-8")
