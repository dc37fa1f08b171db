"""What every folder may use: errors, checks of arguments, wording and progress."""
