"""Which species are food, and at what concentration."""
