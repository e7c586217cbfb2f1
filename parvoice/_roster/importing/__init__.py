"""Reading a staffing program's export: its layout, its columns, and the people and hours on each row."""
