"""What the words say: who speaks, what is claimed of a crew, and the orders, facts and details."""
