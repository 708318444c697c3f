"""Toys that ask the reader for a guess."""
