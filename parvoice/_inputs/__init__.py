"""Rosters, transcripts and recorded calls."""
