"""Solving, and asking questions of the basis."""
