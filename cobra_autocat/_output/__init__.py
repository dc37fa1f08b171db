"""From results to text, HTML, pictures and new models."""
