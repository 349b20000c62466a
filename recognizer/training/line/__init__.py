"""Trains the model that reads words and lines, and its English language model."""
