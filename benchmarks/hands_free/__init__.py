"""Whole hands-free PARs. `__main__` runs them in simulated time, and `live` runs one for real."""
