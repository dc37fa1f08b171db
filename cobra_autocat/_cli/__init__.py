"""The `cobra-autocat` command."""
