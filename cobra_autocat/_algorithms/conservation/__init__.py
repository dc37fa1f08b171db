"""What a stoichiometric matrix conserves, and what one turn of a cycle makes."""
