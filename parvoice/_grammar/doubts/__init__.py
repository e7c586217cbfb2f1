"""Reasons to doubt good news: a claim of PAR, or that a crew has left."""
