"""What is known from outside the words: a radio ID, or a speaker column."""
