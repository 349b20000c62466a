"""Vuori et al.: prototypes matched by time warping (docs/papers/vuori.md)."""
