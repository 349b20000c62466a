"""Wayland, as far as Qt does not offer it: a small client, and the protocols that it speaks."""
