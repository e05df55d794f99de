"""Sums within bounds, one projection, and known cells. See docs/methods/frames.md."""
