"""The safety rules: the state machines, what may stop a change of state, and when a tile may be green."""
