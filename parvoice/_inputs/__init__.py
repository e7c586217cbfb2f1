"""Policies, transcripts and recorded calls."""
