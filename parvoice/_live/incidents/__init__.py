"""The live incidents: opening one, and which of them a transmission or an action is for."""
