"""Fu et al.: incremental learning in the self-growing network (docs/papers/fu.md)."""
