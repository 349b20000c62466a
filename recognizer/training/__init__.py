"""Training of the shipped models: the only code that needs torch."""
