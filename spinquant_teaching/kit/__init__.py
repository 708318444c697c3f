"""The instructor's kit, generated from the chapters by their cell tags."""
