"""From the confidences of a run of boxes to the likeliest word."""
