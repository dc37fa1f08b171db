"""What the analyses find, as plain records, with the evidence that verifies them."""
