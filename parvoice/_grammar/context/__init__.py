"""What is known from outside the words: a radio ID, a speaker column, and the last few transmissions."""
