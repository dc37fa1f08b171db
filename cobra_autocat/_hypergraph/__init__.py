"""The Hypergraph: what every analysis starts from, whether it came from a model or from matrices."""
