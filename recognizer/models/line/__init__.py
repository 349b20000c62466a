"""The model that reads a word or a whole line."""
