"""Training the reader that sees the conversation."""
