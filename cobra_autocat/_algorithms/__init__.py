"""Numerical algorithms. They see arrays only, and never import cobra or libsbml."""
