"""Replaying an incident, and reporting on it."""
