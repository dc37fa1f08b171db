"""Tables of constants and concentrations, as people save them."""
