"""Small sets are served, work is bounded, and advice works when it is followed."""

import re
import time

import pytest

import convomino as cm
from convomino import _limits, _memory
from convomino._corners import Corners
from convomino._engines.corners.box.formulas import Formulas
from convomino._engines.corners.rows import RowEngine
from convomino._families import FAMILIES

import oracle
from command import mistake
from conformance import check_order, check_samples
from uniformity import assert_uniform

each_family = pytest.mark.parametrize("kind", oracle.KINDS)


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(_limits, "PATIENCE", _limits.PATIENCE._replace(value=0.05))


def refusal(call):
    with pytest.raises(cm.LimitError) as caught:
        call()
    return str(caught.value)


@pytest.mark.slow
@each_family
def test_a_nearly_full_box(kind):
    """Its members are those of a small box, with more full rows and columns."""

    def stretched(rows):
        longer = [(left, right + 995) for left, right in rows]
        full = longer.index((0, 1000))
        return (*longer[:full], *[(0, 1000)] * 995, *longer[full:])

    small = [p.rows for p in FAMILIES[kind](width=5, height=5, area=22)]
    family = FAMILIES[kind](width=1000, height=1000, area=10**6 - 3)
    check_order(family, list(map(stretched, small)))
    check_samples(family, list(map(stretched, small)))


@pytest.mark.slow
def test_the_252_members_of_a_nearly_full_box():
    family = cm.Convex(width=1000, height=1000, area=10**6 - 5)
    assert len(set(family)) == family.count() == 252
    assert_uniform(family.sample(5000, rng=1), family)
    assert family.where(symmetry="diagonal").random() in family.where(bends=range(6, 15))


@each_family
@pytest.mark.parametrize(
    "size",
    [
        {"height": 1, "area": 10**8},
        {"width": 10**8, "area": 10**8},
        {"width": 1, "height": 10**5},
        {"width": 2**30 + 5, "height": 1},
        {"semiperimeter": 20_000, "area": 10**8},
    ],
    ids=str,
)
def test_one_large_member(kind, size):
    family = FAMILIES[kind](**size)
    assert family.count() == family.up_to_symmetry().count() == 1
    assert family.rank(family.random()) == 0
    assert family.unrank(0).area == family.mean("area")
    assert family.distribution("bends") == {4: 1}


def test_small_sets_of_other_kinds():
    assert cm.Convex(width=1, area=10**40).count() == 1
    assert cm.Convex(semiperimeter=2 * 10**9, area=10**18 - 1).count() == 4 + 2
    assert cm.Ferrers(width=10**6, area=10**6 + 5).count() == 7
    assert cm.Ferrers(width=10**6, area=10**6 + 5).unrank(6).row_sums == (10**6, 5)
    two_rows = cm.Ferrers(width=10**5, height=2)
    assert two_rows.unrank(77).row_sums == (10**5, 78)
    assert two_rows.distribution() == dict.fromkeys(range(10**5 + 1, 2 * 10**5 + 1), 1)


@each_family
def test_the_bound_that_spares_a_count_is_a_lower_bound(kind):
    for area in 1, 2, 7, 30, 61:
        seconds = [
            {},
            *({x: n} for x in ("width", "height", "semiperimeter") for n in range(2, 32, 3)),
        ]
        for second in seconds + [{"width": w, "height": h} for w in (1, 6, 9) for h in (7, 15)]:
            engine = RowEngine(FAMILIES[kind]._formulas.corners, area, **second)
            assert engine.why_empty() or engine.size.lower_bound() <= engine.count()


@pytest.mark.parametrize(
    "family",
    [
        cm.Convex(perimeter=40),
        cm.Convex(area=20_000),
        cm.Stack(width=40, height=40, area=800),
        cm.Convex(width=10**7, height=10**7),
        cm.Ferrers(width=2, height=2 * 10**6),
    ],
    ids=repr,
)
def test_too_much_to_list_is_refused_before_the_listing(family, monkeypatch):
    monkeypatch.setattr(type(family._engine), "compiled_cursors", None)
    narrowed = family.where(lambda batch: batch.bends == 6)
    for call in narrowed.count, lambda: narrowed.mean("west_side"), narrowed.up_to_symmetry().count:
        assert "to list" in refusal(call)
    assert "to list" in refusal(lambda: narrowed.unrank(0))
    assert "to list" in refusal(lambda: family.distribution(lambda batch: batch.bends))


def test_classes_are_bounded_by_rows(impatient):
    tall = cm.Ferrers(width=2, height=2 * 10**7).up_to_symmetry()
    assert "number of rows" in refusal(tall.count)
    assert "next member" in refusal(lambda: next(iter(cm.Convex(area=1000).up_to_symmetry())))
    assert "rows" in refusal(
        lambda: cm.Convex(width=999, height=999).up_to_symmetry().listing(10**9)
    )


def slow_and_never(batch):
    time.sleep(len(batch) / 10**4)
    return batch.area < 0


@pytest.mark.parametrize("condition", [{"bends": 5}, {"condition": slow_and_never}], ids=list)
def test_a_condition_that_is_too_rare_ends(condition, impatient):
    none = cm.Convex(width=300, height=300).where(**condition)
    assert "too rare" in refusal(none.random)
    assert "too rare" in refusal(lambda: none.up_to_symmetry().sample(10**6, workers=2))
    for call in none.why_empty, lambda: next(iter(none)):
        assert re.search("next member.*smaller size$", refusal(call))


def test_a_listing_within_the_limits_is_never_given_up(monkeypatch):
    monkeypatch.setattr(_limits, "PATIENCE", _limits.PATIENCE._replace(value=0))
    last = cm.Convex(width=6, height=6).where(bends=4)
    assert list(iter(last)) == [cm.Polyomino([(0, 6)] * 6)]
    assert not last.where(south_side=1)


def test_a_member_is_found_where_the_listing_would_never_come():
    assert cm.Convex(width=100, height=100).where(area=range(4000, 6000))


@pytest.mark.parametrize(
    "members",
    [
        cm.Convex(perimeter=100),
        cm.Convex(perimeter=10**5),
        cm.Convex(perimeter=10**9),
        cm.Convex(width=10**10, height=5),
        cm.Convex(area=100),
        cm.Convex(area=5000),
        cm.Convex(area=10**9),
        cm.Convex(width=100, height=100, area=2000),
        cm.Convex(width=5000, height=5000, area=10**5),
        cm.Convex(perimeter=100).where(south_side=1),
        cm.Convex(perimeter=100).where(bends=10),
        cm.Convex(perimeter=10**4).where(bends=4),
        cm.Directed(perimeter=100).up_to_symmetry(),
    ],
    ids=repr,
)
def test_other_advice_is_given_just_where_it_works(members, impatient):
    def works(call):
        try:
            return call() is not None
        except cm.LimitError:
            return False

    advice = refusal(lambda: members.distribution(lambda batch: batch.bends))
    assert ("draw a sample" in advice) == works(lambda: members.random(rng=1))
    if not works(lambda: len(members)):
        assert "count()" not in refusal(lambda: len(members)) or works(members.count)


def test_moments_are_advised_just_where_they_reach():
    assert "mean" in refusal(cm.Convex(perimeter=2000).distribution)
    assert cm.Convex(perimeter=2000).mean()
    assert "mean" not in refusal(cm.Convex(perimeter=10**5).distribution)
    assert "--where" not in mistake("unrank 0 --width 100 --height 100 --area 5000")


def test_fast_paths_refuse_a_sixth_set_of_corners():
    corners, known = Corners.SW | Corners.SE | Corners.NE, cm.Stack._formulas
    for make in lambda: RowEngine(corners, 5), lambda: Formulas(corners, known.members, None):
        with pytest.raises(ValueError, match="as a condition"):
            make()


@pytest.mark.parametrize(
    ("groups", "limits", "least"),
    [
        ("0::/slurm/job/step", {"memory.max": "max", "slurm/job/memory.max": 5}, 5),
        ("0::/a/b", {"a/memory.max": 4, "a/b/memory.max": 7, "c/memory.max": 1}, 4),
        ("3:cpu:/c\n2:cpuset,memory:/a:b", {"memory/a:b/memory.limit_in_bytes": 6}, 6),
        ("0::/hidden/by/the/container", {"memory.max": 8}, 8),
        ("", {"memory/memory.limit_in_bytes": 9}, 9),
        ("nonsense", {}, None),
    ],
)
@pytest.mark.skipif("sys.platform == 'win32'")
def test_the_memory_limit_is_the_least_along_the_path(tmp_path, groups, limits, least):
    files = {f"sys/fs/cgroup/{name}": x for name, x in limits.items()} | {
        "proc/self/cgroup": groups
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{text}\n")
    assert min(_memory._cgroup_limits(str(tmp_path)), default=None) == least
