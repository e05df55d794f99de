"""What the option --labels puts under each subject of a picture."""

import re

from convomino._integers import decimal, shown
from convomino._shapes import Polyomino
from convomino._shapes.measures import MEASURES
from convomino.draw._subjects import Single, singles_of
from convomino.lattice import SWalk

_FIELD = re.compile(r"\{(\w*)\}")


def labelled(subject: object, text: str, first_rank: int | None) -> tuple[list[Single], list[str]]:
    """The subjects one by one, and their labels. `first_rank` is known only in a listing."""
    known = [*MEASURES, "number", "rank"]
    template = f"{{{text}}}" if text in known else text
    fields = _FIELD.findall(template)
    for field in fields:
        if field not in known:
            raise ValueError(f"--labels has no field {shown(field)}; it has {', '.join(known)}")
        if field == "rank" and first_rank is None:
            raise ValueError(
                "--labels can show a rank only in `list` of members rather than classes, and in "
                "`unrank`; try number"
            )
    singles = singles_of(subject)
    if not fields and text.count(",") + 1 == len(singles):
        return singles, [label.strip() for label in text.split(",")]

    def label(index: int) -> str:
        counters = {"number": index + 1, "rank": index + (first_rank or 0)}
        values = {f: counters[f] if f in counters else _measure(singles[index], f) for f in fields}
        return _FIELD.sub(lambda field: decimal(values[field[1]]), template)

    return singles, [label(index) for index in range(len(singles))]


def _measure(single: Single, name: str) -> int:
    single = getattr(single, "polyomino", single)  # of a fit
    if isinstance(single, SWalk) and name == "perimeter":
        return 2 * single.semiperimeter
    if isinstance(single, SWalk) and not hasattr(single, name) and not single.crossing:
        single = single.to_polyomino()
    if not isinstance(single, Polyomino | SWalk) or not hasattr(single, name):
        raise ValueError(f"--labels cannot show the {name} of what is not a polyomino")
    return int(getattr(single, name))
