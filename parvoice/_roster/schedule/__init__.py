"""Who rides each unit at a given time, by a sheet's hours."""
