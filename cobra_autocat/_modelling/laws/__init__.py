"""From a rate law to first-order arcs, by its slopes in the dilute limit."""
