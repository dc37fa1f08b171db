"""The report: one HTML page with all that is known of a model."""
