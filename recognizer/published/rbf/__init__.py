"""Hwang and Bang's radial basis function network for digits, and its features."""
