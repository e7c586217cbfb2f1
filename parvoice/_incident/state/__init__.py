"""The incident and its records: crews, PARs, searches and alerts."""
