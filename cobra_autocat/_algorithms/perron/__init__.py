"""Perron roots of many strong components at once, each with the best choice of arcs."""
