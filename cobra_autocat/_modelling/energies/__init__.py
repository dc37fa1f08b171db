"""Gibbs energies and concentration ranges: given, stored, annotated or estimated."""
