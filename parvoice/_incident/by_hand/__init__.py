"""What a person's action at the console does to the incident."""
