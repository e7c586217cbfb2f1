"""Running live: one loop owns the incident and its database."""
