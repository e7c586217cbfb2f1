"""The sound that a station makes, at the console and on the air, and knowing it when it comes back."""
