"""Every file that a release read as it was meant is still read so."""

import json
from pathlib import Path

import pytest
from released import compare, saved_files

RECORDS = [
    {line["layout"]: line for line in map(json.loads, path.read_text().splitlines())}
    for path in sorted(Path(__file__).parent.glob("[0-9]*/reader.jsonl"))
]
RIGHT = compare.MEANT, compare.MEANT_WITH_WARNING


def losses(layout):
    """The files that a release read as meant, and that are now misread or refused."""
    files = list(saved_files.files(layout))
    records = [record[layout.__name__] for record in RECORDS]
    assert {record["digest"] for record in records} == {compare.digest(files)}
    for file, *letters in zip(files, *(record["outcomes"] for record in records), strict=True):
        if set(letters) & set(RIGHT) and (outcome := compare.outcome(file))[0] not in RIGHT:
            yield file, outcome


def test_there_is_a_record_for_each_release():
    assert len(RECORDS) == len(list(Path(__file__).parent.glob("[0-9]*"))) > 1


@pytest.mark.slow
@pytest.mark.parametrize("layout", saved_files.LAYOUTS, ids=lambda layout: layout.__name__)
def test_what_a_release_read_is_still_read(layout):
    assert list(losses(layout)) == []


def test_the_comparison_sees_a_reader_that_turns_shapes_over(monkeypatch):
    read = compare.cm.read
    monkeypatch.setattr(compare.cm, "read", lambda *file, **how: read(*file, **how).reflect())
    assert any(losses(saved_files.words))
