"""Platt and Matić: the Output Adaptation Module (docs/papers/platt.md)."""
