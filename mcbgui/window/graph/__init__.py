"""The commands and dialogs that make or change the graph."""
