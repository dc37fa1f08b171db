"""Bytes and text, from files and archives, within the stated limits."""
