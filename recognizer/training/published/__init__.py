"""Trains the papers' base models."""
