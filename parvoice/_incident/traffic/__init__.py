"""What a transmission does to the incident: its bad news first, then orders and replies."""
