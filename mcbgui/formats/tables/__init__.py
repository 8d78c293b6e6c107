"""Rows of cells, from text or a workbook, read as edges, a matrix or points."""
