"""Ink files."""
