"""The way to LP and MILP solvers, and the time limit that they share."""
