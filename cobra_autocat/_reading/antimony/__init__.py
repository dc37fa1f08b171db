"""Antimony, which libAntimony turns into SBML."""
