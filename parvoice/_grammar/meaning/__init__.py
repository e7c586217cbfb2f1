"""What a transmission means: its bad news, whose reply or mayday it is, and whether that is sure."""
