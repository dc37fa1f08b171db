"""The public analyses. Each checks its input, runs the algorithms, and returns a result."""
