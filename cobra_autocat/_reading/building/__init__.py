"""A model as its file gives it, whatever the format, and the cobra.Model made of that."""
