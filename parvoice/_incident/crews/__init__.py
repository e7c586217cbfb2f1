"""Who is on each crew, what it is doing, and its tags and air in the hazard zone."""
