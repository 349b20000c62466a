"""Trains the network that finds handwriting on a page, on pages that are made up."""
