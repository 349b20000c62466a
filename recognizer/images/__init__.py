"""Single characters as pictures, and the models that read them. These modules need OpenCV."""
