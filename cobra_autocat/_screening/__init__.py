"""Many files to one table: finding them, analysing each in isolation, and keeping the rows."""
