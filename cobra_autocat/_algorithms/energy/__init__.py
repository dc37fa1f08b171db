"""Whether steps can all run downhill."""
