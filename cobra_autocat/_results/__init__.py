"""What the analyses return: thin public classes over the findings."""
