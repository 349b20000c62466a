"""The window that shows an opened file beside its text."""
