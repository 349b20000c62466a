"""Matić's thesis: two ways to adapt in a network's last hidden layer (docs/papers/matic.md)."""
