"""Sets with marked conditions or a symmetry, as users meet them."""

import itertools

import pytest

import convomino as cm
from convomino._engines import choice
from convomino._engines.marks.paths import Paths

import oracle
from conformance import check_all, joined
from uniformity import assert_follows, assert_uniform

SIZES = [{"width": 4, "height": 4}, {"semiperimeter": 8}, {"area": 8}]
CONDITIONS = [
    {"bends": 8},
    {"east_side": range(2, 9, 2), "site_perimeter": range(14)},
    {"bends": 5},
    *({"symmetry": name} for name in oracle.SYMMETRIES),
]


@pytest.fixture
def forced(monkeypatch):
    """No set is small enough to list, and no members are common enough to find by rejection."""
    for name, value in (
        ("QUICK_ROWS", 0),
        ("TRIAL_FINDS", 10**9),
        ("TRIAL_ROWS", 1),
        ("BARREN_ROWS", 0),
    ):
        monkeypatch.setattr(choice, name, value)


def meeting(size, keywords):
    def holds(rows, name, wanted):
        if name == "symmetry":
            return oracle.is_symmetric(wanted, rows)
        return oracle.measures_of(rows)[name] in (wanted if isinstance(wanted, range) else [wanted])

    every = oracle.members("convex", **size)
    return [rows for rows in every if all(holds(rows, *x) for x in keywords.items())]


@pytest.mark.slow
@pytest.mark.parametrize("size", SIZES, ids=str)
@pytest.mark.parametrize("keywords", CONDITIONS, ids=str)
def test_the_fast_paths_give_uniform_samples_and_the_order(size, keywords, forced):
    members = cm.Convex(**size).where(**keywords)
    expected = list(map(cm.Polyomino, meeting(size, keywords)))
    assert members._engine._drawn
    assert list(iter(members)) == list(joined(members._engine.survey())) == expected
    assert bool(members) == bool(expected)
    if not expected:
        with pytest.raises(ValueError, match="the set is empty"):
            members.random()
        return
    assert_uniform(members.sample(25 * len(expected), rng=1), expected)
    middle = len(expected) // 2
    assert (members.unrank(middle), members.rank(expected[middle])) == (expected[middle], middle)
    assert list(joined(members.listing(middle))) == expected[middle:]


@pytest.mark.parametrize("keywords", [{"bends": 6}, {"symmetry": "diagonal"}], ids=str)
def test_such_a_set_conforms(keywords, forced):
    check_all(cm.Convex(area=6).where(**keywords), meeting({"area": 6}, keywords))


def test_the_test_finds_a_sampler_that_favours_the_first_paths(forced, monkeypatch):
    shape = Paths.shape
    monkeypatch.setattr(Paths, "shape", lambda self, n: shape(self, n if n % 3 else n // 3))
    members = cm.Convex(width=4, height=4).where(symmetry="half-turn")
    with pytest.raises(AssertionError):
        assert_uniform(members.sample(25 * members.count(), rng=1), members)


@pytest.mark.slow
@pytest.mark.parametrize(
    "size", [{"width": 41, "height": 41}, {"semiperimeter": 60}, {"area": 121}], ids=str
)
@pytest.mark.parametrize("name", oracle.SYMMETRIES)
def test_large_symmetric_shapes_follow_their_law(size, name):
    members = cm.Convex(**size).where(symmetry=name)
    batch, measure = members.sample(300, rng=1), "perimeter" if "area" in size else "area"
    assert members.contains(batch).all()
    assert members.sample(20, rng=1, workers=2) == batch[:20]
    assert_follows(getattr(batch, measure).tolist(), members.distribution(measure))


@pytest.mark.slow
@pytest.mark.parametrize(
    "size", [{"width": 16, "height": 14}, {"semiperimeter": 30}, {"area": 40}], ids=str
)
def test_ranks_where_the_listing_would_never_come(size):
    members = cm.Convex(**size).where(bends=12, west_side=range(3, 6))
    batch = members.sample(3, rng=1)
    assert members.contains(batch).all()
    assert [members.unrank(members.rank(p)) for p in batch] == list(batch)
    rank = members.count() // 2
    ranks = [cm.Convex(**size).rank(members.unrank(rank + i)) for i in range(3)]
    assert ranks == sorted(set(ranks))


def test_a_few_members_of_a_huge_set_can_be_listed(monkeypatch):
    monkeypatch.setattr(choice, "BARREN_ROWS", 10**5)
    ells = cm.Convex(width=20, height=20).where(bends=6)
    assert len(set(ells)) == ells.count() == 4 * 19**2
    assert ells.up_to_symmetry().count() == 19 * 20 // 2
    pinwheels = cm.Convex(area=60).where(symmetry="quarter-turn")
    assert (
        len(set(pinwheels)) == pinwheels.count() > pinwheels.where(symmetry="vertical").count() > 0
    )
    many = cm.Convex(width=20, height=20).where(bends=40)
    assert many.contains(cm.Batch(itertools.islice(many, 50))).all()


@pytest.mark.parametrize(
    "size",
    [{"width": 10**400, "height": 10**400}, {"semiperimeter": 10**9}, {"area": 10**400}],
    ids=list,
)
@pytest.mark.parametrize("keywords", CONDITIONS, ids=str)
def test_huge_sizes_are_refused(size, keywords):
    members = cm.Parallelogram(**size).where(**keywords)
    for call in (
        members.count,
        members.random,
        lambda: members.unrank(0),
        lambda: members.mean("bends"),
    ):
        with pytest.raises(cm.LimitError):
            call()
