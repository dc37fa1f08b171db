"""Networks as people write them: lists and tables of equations."""
