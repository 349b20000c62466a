"""Cells that hold a whole word: on the ruled line, or written across the boxes."""
