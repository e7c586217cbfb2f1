"""From a Transmission to a Hearing, and the judgement of how sure its Reading is."""
