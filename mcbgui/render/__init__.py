"""One painter for the screen, PNG, SVG and PDF."""
