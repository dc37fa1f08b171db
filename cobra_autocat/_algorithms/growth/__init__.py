"""Realised growth under first-order kinetics."""
