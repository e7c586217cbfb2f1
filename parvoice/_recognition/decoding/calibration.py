"""`calibration.yaml` in a model's folder: the fitted weights that turn that model's scores into chances.

`judging/chances.py` and `judging/mayday.py` say what each weight multiplies, and `benchmarks.calibrate` fits them.
"""

from pathlib import Path
from typing import Annotated, Literal

import yaml
from pydantic import Field

from parvoice._recognition.decoding.network import SHIPPED
from parvoice._text.settings import Strict, read_settings

FILE = "calibration.yaml"
Weight = Annotated[float, Field(ge=-100, le=100)]
# A name that begins with `check_` is of the small ear, where it checks the large one.
OfWording = Literal[
    "decoder",
    "letters",
    "check_decoder",
    "check_letters",
    "grammar",
    "words",
    "pars",
    "stranger",
    "no_meaning",
    "plain_reply",
    "garbled",
    "hedged",
    "nobodys_reply",
    "far_too_many",
]
OfUnlisted = Literal[
    "base",
    "no_meaning",
    "bare_answer",
    "units_reply",
    "plain_reply",
    "reply_grammar",
    "decoder_doubt",
    "ctc_entropy",
    "misfit",
    "last_misfit",
    "check_ctc_entropy",
    "check_differs",
]
OfMayday = Literal["base", "detector", "written", "check_detector", "check_written", "caller_or_trouble", "ctc_entropy"]


class Fit(Strict):
    wording: dict[OfWording, Weight] = Field(min_length=1)
    softening: Weight  # how fast the wordings draw together as the CTC entropy rises
    unlisted: dict[OfUnlisted, Weight] = Field(min_length=1)
    mayday: dict[OfMayday, Weight] = Field(min_length=1)


class _Cautions(Strict):
    # Nats added to each wording that would make good news untrue. A model with no calibration is trusted less.
    extra_margin: float = Field(default=3.0, ge=0, le=50)
    # Nats added to the mayday detector's lead.
    mayday_bias: float = Field(default=0.0, ge=-10, le=10)


class Calibration(_Cautions):
    fit: Fit


class _Saved(_Cautions):
    fit: Fit | None = None


def load_calibration(folder: Path) -> Calibration:
    """A folder that has no fit was adapted from the shipped model, so it takes that one's."""
    path = folder / FILE
    saved = read_settings(path).checked(_Saved) if path.exists() else _Saved()
    fit = saved.fit or read_settings(SHIPPED / FILE).checked(Calibration).fit
    return Calibration(extra_margin=saved.extra_margin, mayday_bias=saved.mayday_bias, fit=fit)


def save_calibration(calibration: Calibration, folder: Path) -> None:
    (folder / FILE).write_text(yaml.safe_dump(calibration.model_dump(), sort_keys=False), "utf-8")
