"""Decides what is worth teaching, and reports what teaching has done."""
