"""A closer look at the audio: for a mayday, and for rival wordings that would change the meaning."""
