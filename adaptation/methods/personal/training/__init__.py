"""Simulated sessions, on which the default method learns how to weigh its evidence."""
