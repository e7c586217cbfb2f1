"""The incident: a pure fold over events, with the time passed in. Nothing here does I/O."""
