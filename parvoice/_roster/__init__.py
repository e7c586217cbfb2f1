"""Rosters: reading a staffing sheet, checking and saving an edited one, and comparing today's with the usual.

A sheet is read in steps, a module to each:

    bytes → importing (layout → columns → rows) → schedule (timetable → crews) → Sheet
"""

from parvoice._roster.comparing import Change, Difference, compare_crews, todays_roster
from parvoice._roster.editing import check_call_signs, check_units, roster_csv
from parvoice._roster.notes import SheetNote
from parvoice._roster.saying import call_in, question_about
from parvoice._roster.sheet import Sheet, load_roster, load_sheet, read_sheet, read_stored, sheet_extent
from parvoice._roster.units import choose_units

__all__ = [
    "Change",
    "Difference",
    "Sheet",
    "SheetNote",
    "call_in",
    "check_call_signs",
    "check_units",
    "choose_units",
    "compare_crews",
    "load_roster",
    "load_sheet",
    "question_about",
    "read_sheet",
    "read_stored",
    "roster_csv",
    "sheet_extent",
    "todays_roster",
]
