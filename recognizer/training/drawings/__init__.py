"""Trains the network that tells text from drawings, on made-up pages of real writing."""
