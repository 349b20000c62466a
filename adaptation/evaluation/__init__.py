"""The protocols behind `ownhand evaluate`. All of them go through the public `Reader`."""
