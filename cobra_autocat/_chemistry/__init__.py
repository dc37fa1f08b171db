"""What a model's names, formulas and reactions say of its compounds and their atoms."""
