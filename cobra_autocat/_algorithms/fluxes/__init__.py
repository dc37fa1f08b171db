"""Flux balance analysis on arrays."""
