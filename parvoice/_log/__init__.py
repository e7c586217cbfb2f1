"""The event log, and the incident that it folds into."""
