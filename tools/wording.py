"""Small helpers for the sentences inside results."""

from collections.abc import Iterable
from functools import lru_cache

from shaftmate.knowledge.records import Family, Keyway, Row
from shaftmate.tools.results import Remark, Value

KEYWAY_NAMES: dict[Keyway, str] = {
    "old_jis": "old JIS",
    "h9": "new JIS H9",
    "js9": "new JIS JS9",
    "p9": "new JIS P9",
    "motor": "motor standard",
}


def rounded(value: float, digits: int = 4) -> float:
    return float(f"{value:.{digits}g}")


def exact(value: float) -> str:
    """A given or printed figure, in full but without floating-point noise."""
    return f"{value:.10g}"


def about(value: float) -> str:
    """A calculated figure, to four digits."""
    return exact(rounded(value))


def listed(words: Iterable[str], last: str = "and") -> str:
    *most, final = words
    return f"{', '.join(most)} {last} {final}" if most else final


def quoted(value: object) -> str:
    """What a user sent, made short and printable."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):
        return "that"
    return text if len(text) <= 60 else text[:57] + "..."


@lru_cache(maxsize=1024, typed=True)
def remark(code: str, text: str, field: str | None = None, value: Value = None) -> Remark:
    """For the remarks that most answers share, such as a default."""
    return Remark(code=code, field=field, value=value, text=text)


def marked(family: Family, row: Row, *columns: str) -> list[Remark]:
    """Say so where a value in use is inferred, doubtful or missing. No `columns` means all of them."""
    if not row.marks:
        return []
    reasons = (family.reasons[mark] for name, mark in row.marks.items() if not columns or name in columns)
    return [Remark(code=reason.reason, text=reason.text) for reason in reasons if reason.kind != "repaired"]


def once(remarks: Iterable[Remark]) -> list[Remark]:
    return list({each.text: each for each in remarks}.values())
