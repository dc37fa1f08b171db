"""The one way to read a table, and the tables of constants, food, energies and concentrations."""
