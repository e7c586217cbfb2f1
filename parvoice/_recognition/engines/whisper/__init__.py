"""The large ear: Whisper small with parvoice's adapters, and how it is downloaded and built."""
