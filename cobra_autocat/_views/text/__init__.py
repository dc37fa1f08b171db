"""Printed results: plain text and HTML."""
