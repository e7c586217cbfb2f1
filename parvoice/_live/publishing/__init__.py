"""What goes out to the screens, the terminal and dispatch systems."""
