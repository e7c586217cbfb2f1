"""Training the large ear's adapters."""
