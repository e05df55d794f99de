"""A reader for each layout. It asks `guesses` what is in doubt, and tells a parser."""
