"""Scoring a recogniser on labelled clips."""
