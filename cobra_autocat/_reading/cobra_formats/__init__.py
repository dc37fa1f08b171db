"""cobra's JSON and YAML, and the COBRA Toolbox's MAT."""
