"""From a finding back to a model."""
