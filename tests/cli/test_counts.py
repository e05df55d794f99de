import csv
import json
import subprocess
import sys
from itertools import product

import gmpy2
import pytest

import convomino as cm
from convomino import _cli

import published
from command import mistake, output, run


def test_count():
    assert output("count --width 10 --height 8") == "1297083675\n"
    assert output("count --perimeter 22 --family directed") == "48620\n"
    assert output("count --area 7 --family PARALLELOGRAM") == "105\n"


def test_a_long_count_is_printed_in_full():
    digits = output("count --semiperimeter 10000")
    assert len(digits) > 6000
    assert gmpy2.mpz(digits) == cm.Convex(semiperimeter=10_000).count()


def test_a_small_count_loads_no_heavy_library():
    code = "from convomino._cli import run; import sys; run(['count', '--perimeter', '8'])"
    loaded = subprocess.check_output([sys.executable, "-c", f"{code}; print(*sys.modules)"])
    assert loaded.split()[0] == b"7"
    assert not {b"numpy", b"gmpy2", b"rich", b"typer"} & set(loaded.split())


def test_a_plain_count_is_answered_as_typer_would(monkeypatch):
    options = ["--width 4", "--height 03", "--height 0", "--perimeter 9", "--area 5", "--area x"]
    options += ["--semiperimeter 7", "--family directed", "--family round", "--depth 2", "--area"]
    lines = [" ".join(["count", *words]) for n in range(3) for words in product(options, repeat=n)]
    lines += ["count --height 3 --family parallelogram --width 4", "table --area 5"]
    quick = [run(line) for line in lines]
    assert {result.status for result in quick} == {0, 1, 2}
    monkeypatch.setattr("convomino._cli.plain_count", lambda arguments: None)
    assert [run(line) for line in lines] == quick


@pytest.mark.parametrize(
    ("family", "boxes", "sums"),
    [
        ("convex", published.A324009, published.A005436),
        ("directed", published.A008459, published.A000984),
    ],
)
def test_the_papers_triangles(family, boxes, sums):
    lines = output(f"table --up-to 11 --family {family}").splitlines()[1:]
    rows = [[int(word) for word in line.split()] for line in lines]
    assert [row[0] for row in rows] == list(range(2, 12))
    assert [n for row in rows for n in row[1:-1]] == boxes[:55]
    assert [row[-1] for row in rows] == sums[:10]


@pytest.mark.parametrize(
    ("by", "first", "terms"),
    [
        ("box", 1, published.A324009[:36]),
        ("semiperimeter", 2, published.A005436[:8]),
        ("area", 1, published.A067675[:9]),
    ],
)
def test_every_format_holds_the_terms(by, first, terms):
    line, digits = f"table --up-to 9 --by {by} --format", [str(n) for n in terms]
    assert output(f"{line} bfile") == "".join(f"{i} {n}\n" for i, n in enumerate(terms, first))
    assert output(f"{line} bfile --offset 0").startswith("0 1\n1 ")
    assert output(f"{line} oeis") == ",".join(digits) + "\n"
    assert [row["count"] for row in csv.DictReader(output(f"{line} csv").splitlines())] == digits
    assert [row["count"] for row in json.loads(output(f"{line} json"))] == digits
    latex = output(f"{line} latex").splitlines()
    assert len({row.count("&") for row in latex[1:-1]}) == 1
    assert f" {max(terms)} " in latex[-2]


def test_a_table_by_perimeter():
    assert (
        output("table --by perimeter --up-to 9 --format csv") == "perimeter,count\n4,1\n6,2\n8,7\n"
    )
    assert output("table --by perimeter --up-to 8 --format bfile") == "2 1\n3 2\n4 7\n"


@pytest.mark.parametrize("by", ["box", "perimeter", "semiperimeter,area", "area,bends"])
@pytest.mark.parametrize("flag", ["", "--up-to-symmetry", "--where bends=8", "--where bends=5"])
def test_the_line_to_search_for_has_the_terms_of_the_bfile(by, flag, tmp_path):
    line, path = f"table --by {by} --up-to 8 {flag} --format", tmp_path / "terms"
    expected = ",".join(output(f"{line} bfile").split()[1::2]) + "\n"
    assert output(f"{line} oeis") == expected
    assert output(*line.split(), "OEIS", "-o", path) == ""
    assert path.read_text() == expected


def test_the_triangle_by_semiperimeter_and_area():
    line = "table --by semiperimeter,area --family parallelogram --up-to 12 --format"
    terms = [tuple(map(int, row.split())) for row in output(f"{line} bfile").splitlines()]
    assert terms[: len(published.A129183) - 1] == list(enumerate(published.A129183))[1:]
    expected = [
        {"semiperimeter": s, "area": area, "count": str(n)}
        for s in range(2, 13)
        for area, n in cm.Parallelogram(semiperimeter=s).distribution("area").items()
    ]
    assert json.loads(output(f"{line} json")) == expected
    records = csv.DictReader(output(f"{line} csv").splitlines())
    assert [record["count"] for record in records] == [record["count"] for record in expected]
    assert output(f"{line} text").splitlines()[4].split() == [
        "5",
        "0",
        "0",
        "0",
        "8",
        "4",
        "2",
        "14",
    ]
    assert len({row.count("&") for row in output(f"{line} latex").splitlines()[1:-1]}) == 1


@pytest.mark.parametrize("kind", ["convex", "stack"])
@pytest.mark.parametrize("flag", ["--up-to-symmetry", "--one-sided"])
@pytest.mark.parametrize("by", ["box", "perimeter", "area", "semiperimeter,area"])
def test_tables_up_to_symmetry_hold_the_counts(kind, flag, by):
    for record in json.loads(
        output(f"table --by {by} --up-to 8 --family {kind} {flag} --format json")
    ):
        count = int(record.pop("count"))
        classes = getattr(cm, kind.title())(**record).up_to_symmetry(flag != "--one-sided")
        assert count == len(list(iter(classes)))


def test_a_wide_table_is_cut_to_fit_a_terminal(monkeypatch, capsys):
    whole = output("table --up-to 14")
    assert max(map(len, whole.splitlines())) > 80
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert _cli.run(["table", "--up-to", "14"]) == 0
    cut = capsys.readouterr().out
    assert max(map(len, cut.splitlines())) <= 80

    def entries(text):
        return sorted(x for row in text.splitlines() if "width" not in row for x in row.split()[1:])

    assert entries(cut) == entries(whole)


def test_long_work_shows_its_progress_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr("convomino._cli.progress._PATIENCE", -1)
    assert not run("distribution --perimeter 40 --moments").err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert _cli.run(["distribution", "--perimeter", "40", "--moments"]) == 0
    *lines, last = filter(None, capsys.readouterr().err.split("\r"))
    assert lines[-1].endswith("95%")
    assert last.isspace()


def test_a_table_goes_to_a_file(tmp_path):
    assert not output("table", "--up-to", 3, "-o", tmp_path / "t.csv")
    assert (tmp_path / "t.csv").read_text() == "width,height,count\n1,1,1\n1,2,1\n2,1,1\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("count", "size is missing"),
        ("count --width 3", "--height is missing"),
        ("count --width 0 --height 3", "--width must be at least 1"),
        ("count --area -4", "--area must be at least 1"),
        ("count --area 2.5", "--area"),
        ("count --area 3 --area 4", "--area is given twice"),
        ("count --perimeter 9", "did you mean --semiperimeter 9?"),
        ("count --perimeter 1000000000000", "limit"),
        ("count --area 3 --family concave", "directed"),
        ("table", "--up-to"),
        ("table --up-to 1", "--up-to must be at least 2"),
        ("table --up-to 1001", "limit of 1000"),
        ("table --up-to 5 --offset 0", "--format bfile"),
        ("table --up-to 5 --offset 0 --format oeis", "--format bfile"),
        ("table --up-to 5 --by box,area --format oeis", "no triangle"),
        ("distribution --area 5 --format oeis", "--format"),
        ("cuont", "count"),
    ],
)
def test_mistakes(line, cause):
    assert cause in mistake(line)
