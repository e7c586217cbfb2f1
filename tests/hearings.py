"""Hearings made to order, and a calibration that is easy to reckon with."""

from parvoice._recognition.decoding.calibration import Calibration, Fit
from parvoice._recognition.decoding.evidence import Evidence
from parvoice._recognition.hearing import Hearing

# A wording that is n nats behind is e^n times less likely. An entropy of 2 makes the words an even guess.
PLAIN = Calibration(
    extra_margin=0,
    fit=Fit(
        wording={"decoder": 1, "check_decoder": 1},
        softening=0,
        unlisted={"base": -12, "ctc_entropy": 6, "misfit": 0.5},
        mayday={"detector": 1, "check_detector": 1, "written": 1, "caller_or_trouble": 2},
    ),
)
GUESSED = 2.5


def hearing(text, *rivals, decoder=0, **measures):
    """Each rival is a text, and the nats by which it is behind."""
    wordings = {wording: Evidence(decoder - behind, 0, 0) for wording, behind in ((text, 0), *rivals)}
    return Hearing(text, wordings, **{"misfit": 0, "last_misfit": 0, "ctc_entropy": 0, "mayday": 0} | measures)
