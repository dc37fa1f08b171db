"""From files to a cobra.Model, and to tables of constants and concentrations."""
