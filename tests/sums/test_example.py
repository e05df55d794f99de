"""examples/tomography.py makes the experiment, and files that the command reads."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image
from sums.tomograph import by_sums, sums_of

import convomino as cm

from command import output

EXAMPLE = Path(__file__).parents[2] / "examples" / "tomography.py"


@pytest.mark.slow
def test_the_experiment(tmp_path):
    command = [sys.executable, "-W", "error", EXAMPLE, tmp_path, "--sides", "3", "5", "-n", "60"]
    report = subprocess.run(
        [*command, "--fits", "9"], stdout=subprocess.PIPE, text=True, check=True
    ).stdout

    assert output("inspect", tmp_path / "images.npz").count("5 x 5") == 60
    images = [image.rows for image in cm.read(tmp_path / "images.npz")]
    solutions = [by_sums(5, 5)[sums_of(rows)] for rows in images]
    ambiguous = sum(len(shapes) > 1 for shapes in solutions)
    assert re.search(f"^5 x 5: {ambiguous} of 60 ", report, re.MULTILINE)

    output("reconstruct", tmp_path / "sums.jsonl", "-o", tmp_path / "first.txt")
    assert [p.rows for p in cm.read(tmp_path / "first.txt")] == [found[0] for found in solutions]
    overlaps = [float(x) for x in re.findall("median overlap is (.*)", report)]
    assert overlaps[0] == 1 > overlaps[-1]
    for name in "noise.png", "ambiguity.png", "ambiguous.png":
        with Image.open(tmp_path / name) as picture:
            assert picture.width > 500
