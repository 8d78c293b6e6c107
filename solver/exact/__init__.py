"""Solvers that return a minimum basis."""
