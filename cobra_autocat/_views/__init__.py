"""From findings to text, HTML, tables and pictures."""
