"""The panel and the command line."""
