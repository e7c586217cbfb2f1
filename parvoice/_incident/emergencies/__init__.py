"""What bad news sets off: alarms, maydays, searches and evacuation."""
