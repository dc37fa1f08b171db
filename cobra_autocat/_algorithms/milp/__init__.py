"""Model (P) and Algorithm 3 of Blanco and González: as printed, and accelerated."""
