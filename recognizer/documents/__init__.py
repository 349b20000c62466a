"""Whole files as pages of characters: loose ink (`notes`) and pictures (`scans`)."""
