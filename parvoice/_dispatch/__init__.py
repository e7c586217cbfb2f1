"""Reading the pages of a dispatch (CAD) system. Nothing here knows of any incident."""
