"""Pictures of polyominoes and lattice paths, as SVG, PNG or TikZ; and plots of counts and samples.

>>> from convomino import Polyomino, draw
>>> draw.svg(Polyomino([(0, 2), (0, 1)])).startswith("<svg")
True
"""

from convomino.draw._pictures import png, svg, tikz
from convomino.draw._plots import plot

__all__ = ["plot", "png", "svg", "tikz"]
