"""The catalogue of autocatalytic cores. Start at `catalogue.py`."""
