"""From a Hearing to a Reading: the margins that good news must clear to be sure."""
