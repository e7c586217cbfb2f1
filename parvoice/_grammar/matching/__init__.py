"""Loading the grammar files, and finding their phrases and the roster's call signs in a transmission."""
