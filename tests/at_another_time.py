"""parvoice with its station's wall clock moved: `python at_another_time.py SECONDS COMMAND...`."""

import sys
import time

from parvoice._cli import main
from parvoice._live import assembly
from parvoice._live.timekeeper import Timekeeper

if __name__ == "__main__":
    ahead_s = float(sys.argv.pop(1))
    assembly.Timekeeper = lambda: Timekeeper(wall=lambda: time.time() + ahead_s)
    main()
