"""Questions about a basis that is already found."""
