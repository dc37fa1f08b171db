"""From a cobra.Model to a Hypergraph: food, constants and arcs."""
