"""From words to a Reading."""
