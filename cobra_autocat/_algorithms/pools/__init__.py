"""Network expansion, and the pools that it cannot reach without a seed."""
