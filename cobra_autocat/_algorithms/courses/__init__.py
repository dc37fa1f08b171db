"""Time courses: their integration, and the fates that they show."""
