"""Pictures: charts in matplotlib, and one drawing for matplotlib, SVG and Escher."""
