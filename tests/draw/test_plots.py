"""Plots of a sample, and of an exact distribution."""

import functools
import io
import math
import pickle
from collections import Counter

import numpy as np
import pytest
from draw.figures import Figure

import convomino as cm
from convomino import draw, lattice
from convomino._engines.engine import Engine
from convomino._shapes.measures import MEASURES

import oracle
from command import output


def bars_of(axes):
    """For the middle of each bar, its height."""
    heights, edges, _ = axes.patches[0].get_data()
    return dict(zip((edges[:-1] + edges[1:]) / 2, heights, strict=True))


@pytest.mark.parametrize(
    ("family", "measure"),
    [
        (cm.Convex(width=4, height=3), "area"),
        (cm.Convex(area=8), "perimeter"),
        (cm.Convex(area=8).up_to_symmetry(), "perimeter"),
        (cm.Convex(area=8, perimeter=16), "width"),
    ],
    ids=repr,
)
def test_the_histogram_is_of_a_measure_that_varies(family, measure):
    axes = draw.plot(family.statistics(500, rng=1)).axes[0]
    counts = Counter(getattr(family.sample(500, rng=1), measure).tolist())
    assert axes.get_xlabel().startswith(measure)
    assert bars_of(axes) == pytest.approx({value: n / 500 for value, n in counts.items()})


def test_there_is_no_histogram_if_nothing_varies():
    for statistics in cm.Convex(area=1).statistics(9), cm.Convex(area=9).statistics(1):
        assert [axes.get_title() for axes in draw.plot(statistics).axes] == ["Density", ""]


@pytest.mark.parametrize(
    "family", [cm.Convex(width=60, height=2), cm.Parallelogram(width=9, height=9)], ids=repr
)
def test_the_colours_of_the_density_span_its_values(family):
    (image,) = draw.plot(family.statistics(300, rng=1)).axes[1].images
    shares = family.sample(300, rng=1).to_array().mean(axis=0)
    assert np.allclose(image.get_array(), shares)
    assert image.get_clim() == pytest.approx((shares.min(), shares.max()))


def test_noise_is_not_stretched_over_all_colours():
    (image,) = draw.plot(cm.Convex(width=2, height=2).statistics(1000, rng=1)).axes[1].images
    assert image.get_clim() == (0, 1)


# The exact law over a histogram


def law_of(axes):
    """The height of the exact law for each bar, or None."""
    lines = [line for line in axes.lines if line.get_label() == "exact law"]
    return lines[0].get_ydata() if lines else None


def binned(axes, weights):
    edges = axes.patches[0].get_data().edges
    return np.histogram(list(weights), edges, weights=list(weights.values()))[0]


def is_wide(batch):
    return batch.width > batch.height


BY_PERIMETER, BY_AREA = {"semiperimeter": 7}, {"area": 7}


@pytest.mark.parametrize(
    ("size", "where", "weights", "measure"),
    [
        (BY_PERIMETER, {}, {}, "area"),
        (BY_PERIMETER, {}, {}, "height"),
        ({"width": 4, "height": 3}, {}, {}, "area"),
        (BY_AREA, {}, {}, "perimeter"),
        (BY_PERIMETER, {"bends": 8}, {}, "area"),
        (BY_PERIMETER, {"convexity_degree": 1}, {}, "area"),
        (BY_PERIMETER, {}, {"area": 2, "perimeter": 9}, "area"),
        (BY_PERIMETER, {}, {"area": 2, "bends": 0.5}, "area"),
        (BY_PERIMETER, {}, {"width": 2, "height": 5}, "width"),
        (BY_PERIMETER, {}, {"width": 2}, "area"),
        (BY_PERIMETER, {"bends": 8}, {"south_side": 3}, "area"),
        (BY_AREA, {}, {"semiperimeter": 0.5, "perimeter": 0.8}, "perimeter"),
        (BY_AREA, {}, {"height": 0.5}, "perimeter"),
        (BY_AREA, {}, {"height": 0.5}, "width"),
        (BY_AREA | {"width": 3}, {}, {"height": 0.5}, "perimeter"),
    ],
    ids=str,
)
def test_the_law_is_that_of_brute_force(size, where, weights, measure):
    totals = Counter()
    for values in map(oracle.measures_of, oracle.members("directed", **size)):
        if all(values[name] == wanted for name, wanted in where.items()):
            totals[values[measure]] += math.prod(q ** values[x] for x, q in weights.items())
    members = cm.Directed(**size).where(**where)
    members = members.weighted(**weights) if weights else members
    axes = draw.plot(members.statistics(50, rng=1), measure=measure).axes[0]
    assert law_of(axes) == pytest.approx(binned(axes, totals) / totals.total())
    assert sum(law_of(axes)) > 0.99


def test_the_law_of_classes_counts_each_once():
    shapes = cm.Convex(perimeter=12)
    classes = {min(oracle.images(shape.rows)) for shape in shapes}
    areas = Counter(len(oracle.cells_of(rows)) for rows in classes)
    axes = draw.plot(shapes.up_to_symmetry().statistics(200, rng=1)).axes[0]
    assert law_of(axes) == pytest.approx(binned(axes, areas) / len(classes))


@pytest.mark.parametrize(
    "members",
    [
        cm.Convex(width=3, height=1200),  # whose statistics have bins of their own
        cm.Convex(width=12, height=12).where(symmetry="half-turn"),  # whose areas are even
        cm.Convex(perimeter=60).up_to_symmetry(),
        cm.Convex(perimeter=60).where(area=range(50, 90)),
        cm.LConvex(perimeter=60),
    ],
    ids=repr,
)
def test_the_law_and_the_sample_share_their_bins(members):
    axes = draw.plot(members.statistics(2000, rng=1)).axes[0]
    sample = Counter(members.sample(2000, rng=1).area.tolist())
    shares = {area: n / members.count() for area, n in members.distribution().items()}
    assert list(bars_of(axes).values()) == pytest.approx(binned(axes, sample) / 2000)
    assert law_of(axes) == pytest.approx(binned(axes, shares))
    assert min(law_of(axes)) > 0


@pytest.mark.parametrize(
    "members",
    [
        cm.Convex(width=60, height=60),
        cm.Convex(perimeter=2000),
        cm.Convex(area=1500),
        cm.Convex(perimeter=200).up_to_symmetry(),
        cm.Convex(perimeter=120).where(bends=range(50, 70)),
        cm.Convex(perimeter=24).where(is_wide),
        cm.Convex(perimeter=32).weighted(bends=0.5),
        cm.LConvex(perimeter=400),
    ],
    ids=repr,
)
def test_a_law_that_takes_long_is_not_even_begun(members, monkeypatch):
    statistics = members.statistics(20, rng=1)
    for name in "distribution", "survey":
        monkeypatch.setattr(Engine, name, None)
    assert law_of(draw.plot(statistics=statistics).axes[0]) is None


# Exact distributions


def test_a_set_and_its_distribution_give_the_same_bars():
    members = cm.Convex(width=3, height=2)
    counts = members.distribution("bends")
    assert type(counts) is dict  # which serializers such as PyYAML's insist on
    for figure in draw.plot(counts), draw.plot(members, measure="bends"):
        assert bars_of(figure.axes[0]) == {4: 1 / 13, 6: 8 / 13, 8: 4 / 13}


def test_a_distribution_may_have_counts_of_any_length():
    figure = draw.plot({16: 3 * 10**5000, 10: 1, 11: 0, 12: 10**5000, 18: 1000})
    common, tails = figure.axes
    assert bars_of(common) == {12: 0.25, 14: 0, 16: 0.75}
    assert tails.lines[0].get_xydata() == pytest.approx(
        np.array([(10, 0), (12, 5000), (16, 5000 + math.log10(3)), (18, 3)])
    )
    figure.savefig(file := io.BytesIO(), format="svg")
    assert b"mean 15, standard deviation 1.732" in file.getvalue()


@pytest.mark.parametrize(
    "counts",
    [
        lattice.Intersections(width=4, height=3).distribution(),
        cm.table(cm.Stack, by="area", up_to=9),
        Counter(np.array([3, -1, 3])),
        Counter(np.array([True, False])),
        {0: 1, 1: 1, 10**30: 1},
        {10**400: 1, 10**400 + 1: 2},
    ],
    ids=range(6),
)
def test_any_mapping_to_counts_will_do(counts):
    figure = draw.plot(counts, measure="my_k", title="mine")
    assert sum(bars_of(figure.axes[0]).values()) == pytest.approx(1)
    assert (figure.get_suptitle(), figure.axes[1].get_xlabel()[:4]) == ("mine", "my_k")


@pytest.mark.parametrize(
    ("subject", "options", "error", "message"),
    [
        (cm.Convex(area=3, perimeter=40), {}, ValueError, "empty"),
        ({1: 0}, {}, ValueError, "empty"),
        ({1: -1}, {}, ValueError, "count of 1 must be at least 0"),
        ({1: 0.5}, {}, TypeError, "count of 1 must be an integer"),
        ({"a": 1}, {}, TypeError, "key must be an integer"),
        ({0: 1, 10**400: 1}, {}, ValueError, "too far apart"),
        (cm.table(cm.Stack, by="box", up_to=4), {}, TypeError, "by one size"),
        (cm.Convex(area=3).weighted(area=2), {}, TypeError, r"set's statistics\(n\)"),
        (cm.Convex(area=3).sample(2), {}, TypeError, r"set's statistics\(n\)"),
        ({1: 1}, {"title": 5}, TypeError, "title must be a string"),
        (cm.Convex(area=3).statistics(1), {"measure": "bends"}, ValueError, "only the area"),
    ],
    ids=range(11),
)
def test_what_cannot_be_plotted_is_refused(subject, options, error, message):
    with pytest.raises(error, match=message):
        draw.plot(subject, **options)


# Titles and labels


class Mine(cm.Stack):
    pass


@pytest.mark.parametrize(
    "title",
    [
        "Convex(perimeter=12)",
        "Convex(semiperimeter=6)",
        "LConvex(perimeter=12, area=7)",
        "Convex(width=2, perimeter=12)",
        "Convex(perimeter=12).where(bends=8).up_to_symmetry(reflections=False)",
        "Convex(row_sums=[1, 2, 0], top_first=True)",
    ],
)
def test_a_title_has_the_sizes_as_they_were_given(title):
    members = eval(title, vars(cm) | {"Convex": cm.Convex, "LConvex": cm.LConvex})
    assert draw.plot(members).get_suptitle() == title
    figure = draw.plot(members.weighted(area=1.5).statistics(9, rng=1))
    expected = f"9 weighted samples from {title}.weighted(area=1.5)"
    assert "".join(figure.get_suptitle().split()) == "".join(expected.split())


@pytest.mark.parametrize(
    ("members", "title"),
    [
        (Mine(perimeter=12), "Stack(perimeter=12)"),
        (cm.Convex(perimeter=12).where(width=2), "Convex(perimeter=12, width=2)"),
        (cm.Convex(area=5).where(lambda batch: batch.width > 1), ".where(<lambda>)"),
        (cm.Convex(area=5).where(functools.partial(is_wide)), ".where(is_wide)"),
        (cm.Convex(area=5).where(bends=range(6, 9)), ".where(6 ≤ bends ≤ 8)"),
        (cm.Convex(row_sums=[1] * 40), "Convex(row_sums=<40 sums>)"),
    ],
    ids=range(6),
)
def test_titles_of_other_sets(members, title):
    assert draw.plot(members.statistics(9, rng=1)).get_suptitle().endswith(title)


def test_how_a_size_was_given_shows_nowhere_else():
    one, other = cm.Convex(perimeter=12), cm.Convex(semiperimeter=6)
    for view in hash, repr, pickle.dumps:
        assert view(one) == view(other)


@pytest.mark.parametrize("command", ["distribution", "stats -n 9"])
def test_the_command_has_the_same_titles(command, tmp_path):
    output(f"{command} --perimeter 12 --where bends=6.. --plot {tmp_path / 'a.svg'}")
    assert "Convex(perimeter=12).where(bends ≥ 6)" in (tmp_path / "a.svg").read_text("utf-8")


def test_text_fits_and_is_not_mathematics():
    text = r"$\nonsense$ " + "W" * 400
    figure = draw.plot({1: 1}, title=text, measure=text)
    figure.savefig(io.BytesIO(), format="png")
    for label in *figure.texts, *(axes.xaxis.label for axes in figure.axes):
        box = label.get_window_extent()
        assert label.get_text().startswith(r"$\nonsense$")
        assert 0 <= box.x0 < box.x1 <= figure.bbox.width


@pytest.mark.parametrize(
    ("measure", "label", "ticks"),
    [
        ("site_perimeter", "site perimeter (cells)", ["7", "8"]),
        ("bends", "bends", ["4", "6"]),
        ("is_stack", "is stack", ["no", "yes"]),
        (is_wide, "is wide", ["no", "yes"]),
        (lambda batch: 3 * batch.width, "value", ["3", "6", "9"]),
    ],
    ids=range(5),
)
def test_the_axis_names_the_measure_and_its_values(measure, label, ticks):
    for axes in draw.plot(cm.Convex(area=3), measure=measure).axes:
        assert axes.get_xlabel() == label
        assert [tick.get_text() for tick in axes.get_xticklabels()] == ticks


@pytest.mark.parametrize("measure", MEASURES)
def test_the_labels_of_the_command_take_every_measure(measure):
    values = [int(oracle.measures_of(shape.rows)[measure]) for shape in cm.Convex(area=4)]
    for text, labels in (measure, map(str, values)), (f"x{{{measure}}}", map("x{}".format, values)):
        assert Figure(output(f"list --area 4 --format svg --labels {text}")).labels == [*labels]
