"""Every example runs, as a user would run it, and makes what it promises."""

import json
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from draw.figures import Figure, compile_latex

import convomino as cm

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"


def run(folder, name, *arguments):
    command = [sys.executable, "-W", "error", EXAMPLES / name, *arguments]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=100)
    assert result.returncode == 0, result.stderr


def test_no_example_goes_untested():
    tests = Path(__file__).parent.rglob("test_example*.py")
    source = "".join(path.read_text(encoding="utf-8") for path in tests)
    names = [path.name for path in EXAMPLES.iterdir() if path.suffix in (".py", ".ipynb")]
    assert names
    assert [name for name in names if f'"{name}"' not in source] == []


def test_the_paper_has_the_figures_that_it_includes(tmp_path):
    run(tmp_path, "paper_figure.py", ".")
    names = re.findall(r"\\input\{(\w+)\}", (tmp_path / "paper.tex").read_text())
    assert len(names) == 2
    for name in names:
        assert r"\begin{tikzpicture}" in (tmp_path / f"{name}.tex").read_text()


@pytest.mark.latex
def test_the_paper_compiles(tmp_path):
    run(tmp_path, "paper_figure.py", ".")
    assert not re.search("Overfull|Warning", compile_latex(tmp_path / "paper.tex"))


def test_one_script_makes_all_the_pictures_of_the_manual(tmp_path):
    run(tmp_path, "doc_images.py", ".")
    made = {path.name for path in tmp_path.iterdir()}
    stored = {path.name for path in (ROOT / "docs/images").iterdir()}
    assert made == stored - {"limit-laws.png"}
    pages = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/**/*.md"))
    assert {*re.findall(r"images/([\w-]+\.\w+)", pages)} == stored
    for path in tmp_path.iterdir():
        assert path.suffix == ".png" or Figure(path.read_text()).holds_its_marks()
        assert path.stat().st_size < 50_000


def test_the_limit_laws_are_near_their_theory(tmp_path):
    run(tmp_path, "limit_laws.py", "laws.png", "--quick")
    assert (tmp_path / "laws.png").read_bytes().startswith(b"\x89PNG")
    example = runpy.run_path(str(EXAMPLES / "limit_laws.py"))
    x = np.linspace(0.1, 1.5, 300)
    moments = [np.trapezoid(x**k * example["airy_density"](x), x) for k in range(3)]
    assert moments == pytest.approx([1, np.sqrt(np.pi) / 4, 5 / 24], rel=1e-4)
    for pressure in 20, 50:
        mean = cm.Convex(semiperimeter=1000).weighted(area=np.exp(pressure / 1000)).mean()
        assert mean / 1000**2 == pytest.approx(example["swollen_area"](pressure), abs=0.001)


def test_the_tour_is_stored_without_outputs():
    cells = json.loads((EXAMPLES / "tour.ipynb").read_text(encoding="utf-8"))["cells"]
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)


@pytest.mark.notebook
def test_the_tour_executes_and_shows_its_pictures(tmp_path):
    import nbformat
    from jupyter_client import AsyncKernelManager
    from jupyter_client.kernelspec import KernelSpecManager
    from nbclient import NotebookClient

    notebook = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    nbformat.validate(notebook)
    notebook.cells.append(nbformat.v4.new_code_cell("import sys; print(sys.prefix)"))
    # With no folders to search, "python3" is this interpreter and not a kernel of the user's.
    specs = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
    client = NotebookClient(notebook, manager, timeout=100)
    client.execute(cwd=tmp_path, cleanup_kc=True)

    *outputs, prefix = (output for cell in notebook.cells for output in cell.get("outputs", []))
    assert prefix.text.strip() == sys.prefix
    # An error in `_repr_svg_` is shown, but does not stop the notebook.
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    pictures = [o.data["image/svg+xml"] for o in outputs if "image/svg+xml" in o.get("data", {})]
    assert len(pictures) == 8
    assert sum("image/png" in o.get("data", {}) for o in outputs) == 2
    assert all(Figure(picture).marks for picture in pictures)
