"""Reads and writes other programs' ink (docs/formats.md). `files` is the way in."""
