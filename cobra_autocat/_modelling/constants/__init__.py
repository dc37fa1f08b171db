"""Rate constants: where they come from, and which one each arc gets."""
