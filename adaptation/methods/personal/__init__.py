"""The default method: `latin` and `chinese` are its two adapters; the rest are their parts."""
