"""Fast paths for the five families that fill corners: in a box, by perimeter, and by area."""
