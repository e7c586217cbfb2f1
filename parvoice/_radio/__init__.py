"""The radio and the sound card: sources, keying, playback and the voice."""
