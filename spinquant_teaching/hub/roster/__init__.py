"""Enrol a class from the list that a registry or a learning platform exports."""
