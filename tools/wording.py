"""Small helpers for the sentences inside results."""

from collections.abc import Iterable
from functools import lru_cache

from shaftmate.knowledge.records import Family, FastenerKind, Hub, Keyway, Row
from shaftmate.tools.results import Remark, Value
from shaftmate.tools.sentences import Sentence, from_catalog, term

KEYWAY_NAMES: dict[Keyway, Sentence] = {
    "old_jis": term("keyway standard", "old JIS"),
    "h9": term("keyway standard", "new JIS H9"),
    "js9": term("keyway standard", "new JIS JS9"),
    "p9": term("keyway standard", "new JIS P9"),
    "motor": term("keyway standard", "motor standard"),
}
HUB_NAMES: dict[Hub, Sentence] = {
    "key": term("hub type", "key"),
    "clamp": term("hub type", "clamp"),
    "friction": term("hub type", "friction"),
}
FASTENER_NAMES: dict[FastenerKind, Sentence] = {
    "set_screw": term("fastener", "set screw"),
    "clamp_bolt": term("fastener", "clamp bolt"),
    "reamer_bolt": term("fastener", "reamer bolt"),
    "pressure_bolt": term("fastener", "pressure bolt"),
    "assembling_bolt": term("fastener", "assembling bolt"),
}


@lru_cache(maxsize=128)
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
    return [Remark(code=r.reason, text=from_catalog(r.text)) for r in reasons if r.kind != "repaired"]


def once(remarks: Iterable[Remark]) -> list[Remark]:
    return list({each.text: each for each in remarks}.values())
