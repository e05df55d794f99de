"""What a notebook shows for a value: transparent, in colours that suit light and dark themes."""

from convomino._fitting import Fit
from convomino._shapes import Batch, Polyomino
from convomino.draw._panel import COUNTABLE
from convomino.draw._scene import Scene, Text
from convomino.draw._sheet import FONT, compose, ems
from convomino.draw._style import Style
from convomino.draw._subjects import panels_of
from convomino.draw._svg import to_svg
from convomino.lattice import SWalk

_FIRST = 12  # of a batch
_ONE = Style(size=270, background=None)
_SEVERAL = Style(size=480, columns=6, background=None)


def picture(subject: Polyomino | Batch | Fit | SWalk) -> str:
    if isinstance(subject, Batch):
        return to_svg(_batch(subject))
    (panel,) = panels_of(subject)
    notes = []
    if isinstance(subject, Fit):
        notes.append(f"error {subject.error:.6g}")
    elif max(panel.width, panel.height) > COUNTABLE:
        notes.append(f"{panel.width:,} x {panel.height:,}")
    if isinstance(subject, SWalk):
        notes.append(f"{subject.order}, {subject.crossing or 'no'} crossing")
    return to_svg(compose([panel._replace(label="\n".join(notes))], _ONE))


def _batch(batch: Batch) -> Scene:
    if not len(batch):
        return _with_note(Scene(0, 0, None, []), "no polyominoes")
    scene = compose(panels_of(batch[:_FIRST]), _SEVERAL)
    more = len(batch) - _FIRST
    return _with_note(scene, f"and {more:,} more") if more > 0 else scene


def _with_note(scene: Scene, note: str) -> Scene:
    width = max(scene.width, FONT * ems(note))
    text = Text(width / 2, scene.height + FONT, note, _ONE.ink, FONT)
    return Scene(width, scene.height + 1.5 * FONT, None, [*scene.marks, text])
