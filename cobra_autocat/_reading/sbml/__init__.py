"""SBML files, kinetic or constraint-based."""
