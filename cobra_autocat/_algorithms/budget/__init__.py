"""The fastest subnetwork with a limited number of arcs."""
