"""A PAR: when it falls due, calling each unit, and closing it."""
