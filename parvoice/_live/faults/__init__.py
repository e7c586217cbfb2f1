"""Noticing a deaf source, a silent talkgroup, a late recorder or a full disk; and the checks of `doctor`."""
