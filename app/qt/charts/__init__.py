"""Line charts, for Progress and for `ownhand evaluate --plot`."""
