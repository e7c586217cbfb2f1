"""An offline voice assistant for firefighter accountability.

`docs/api.md` describes these names; all else is private.
"""

from parvoice._api import hear, replay
from parvoice._errors import ParvoiceError, ParvoiceWarning
from parvoice._grammar.grammar import Grammar
from parvoice._grammar.reading import Reading
from parvoice._roster import load_roster
from parvoice._unit import Unit

__all__ = ["Grammar", "ParvoiceError", "ParvoiceWarning", "Reading", "Unit", "hear", "load_roster", "replay"]
