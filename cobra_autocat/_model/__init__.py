"""The cobra.Model between reading and modelling: what is kept on it, and how ids are matched."""
