"""Solvers that trade weight for time."""
