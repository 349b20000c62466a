"""Makes a Chinese recognizer from one or two templates of each character."""
