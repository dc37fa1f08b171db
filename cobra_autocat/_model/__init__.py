"""The cobra.Model between reading and modelling: what is kept on it, and how its ids are matched."""
