"""Exporting and copying pictures."""
