"""The array form of a network, and what graph searches alone say about it."""
