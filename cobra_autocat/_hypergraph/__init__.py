"""The Hypergraph: what every analysis starts from, be it from a model or from matrices."""
