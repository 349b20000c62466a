"""What the models see of a character: its path, maps of its lines, its size and its pixels."""
