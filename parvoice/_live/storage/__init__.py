"""The log over months: taking it up at a start, checking it, removing old audio, and watching the disk."""
