"""Today's crews, laid over the roster."""
