"""The default base models, one for each script and source, and the contract that all keep."""
