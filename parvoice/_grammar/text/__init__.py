"""Words, numbers and call signs: as they are spoken, and as they are written."""
