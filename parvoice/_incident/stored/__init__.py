"""What the log holds. These fields are a stored format."""
