"""docs/limits.md has a row for each limit. Run this file to print the rows."""

import re
from pathlib import Path

from convomino import _limits

ROOT = Path(__file__).parent.parent
LIMITS = {name: x for name, x in vars(_limits).items() if isinstance(x, _limits.Limit)}


def raised(exponent):
    return "".join("⁰¹²³⁴⁵⁶⁷⁸⁹"[int(digit)] for digit in str(exponent))


def spelled(value):
    digits, zeros = re.fullmatch(r"(\d*?)(0*)", str(value)).groups()
    if len(zeros) >= 6:
        factor = f"{digits[0]}.{digits[1:]}".rstrip(".")
        return f"{factor}·10{raised(len(str(value)) - 1)}".removeprefix("1·")
    if value > 10**6 and value.bit_count() == 1:
        return f"2{raised(value.bit_length() - 1)}"
    return f"{value:,}" if value >= 10_000 else str(value)


def rows():
    return [f"| {x.what} | {spelled(x.value)} |" for x in LIMITS.values()]


def test_numbers_are_spelled_as_in_the_manual():
    values = 32, 5000, 14_400, 10**6, 15 * 10**8, 2**26, 2**31 - 1
    assert " ".join(map(spelled, values)) == "32 5000 14,400 10⁶ 1.5·10⁹ 2²⁶ 2,147,483,647"


def test_the_manual_has_these_limits_and_no_others():
    page = (ROOT / "docs" / "limits.md").read_text("utf-8")
    assert re.findall(r"^\| [^|]+ \| \d[^|]* \|$", page, re.M) == rows()


def test_each_limit_is_used_and_none_is_made_elsewhere():
    paths = (ROOT / "src").rglob("*.p[xy]*")
    sources = [p for p in paths if p.suffix != ".pyc" and p.name != "_limits.py"]
    code = "".join(path.read_text("utf-8") for path in sources)
    assert set(re.findall(r"\b_limits\.([A-Z_]+)\b", code)) == set(LIMITS)
    assert not re.search(r"\bLimit\(", code)


if __name__ == "__main__":
    print(*rows(), sep="\n")
