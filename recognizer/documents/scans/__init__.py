"""Finds the handwritten characters on scans and photos. These modules need the image libraries."""
