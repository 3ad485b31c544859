"""What the engineer states: frozen and validated."""
