"""The recognisers. Each turns audio into a Hearing."""
