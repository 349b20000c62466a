"""The base models of the papers that Ownhand implements (docs/methods.md)."""
