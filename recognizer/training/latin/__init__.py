"""Trains the network that reads Latin characters from the pen."""
