"""From a model to the differential equations of its time course."""
