"""From a source, through the recogniser and the early mayday screen, into the log."""
