"""The graph being edited, its reversible edits, and its results. No Qt."""
