"""From a Hearing to a Reading: the chance of each meaning, and how likely each must be to be believed."""
