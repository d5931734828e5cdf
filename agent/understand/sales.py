"""What a message wants of the seller: a quote, the cheapest part, stock, or a person and a way back."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from shaftmate.agent.present.shop_blocks import QUOTE_EVERYTHING, TALK_TO_A_PERSON
from shaftmate.agent.understand.claims import (
    RATINGS,
    Claim,
    Context,
    Intent,
    Order,
    OrderLine,
    Statement,
    Understanding,
    Unread,
)
from shaftmate.agent.understand.counts import counts_in, is_marked
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.items import has_several_items
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.scan import scan
from shaftmate.agent.understand.segments import Segment
from shaftmate.agent.understand.vocabulary import Vocabulary
from shaftmate.knowledge.shop import shop
from shaftmate.knowledge.structs import replace

if TYPE_CHECKING:
    from shaftmate.agent.understand.orders import OrderReading

BUYING = ("quote", "cheapest", "stock")
LONGEST_CONTACT, SHORTEST_TELEPHONE, MOST_STRANGERS = 300, 7, 1
_OF_A_DRIVE = ("power", "torque", "speed", "poles")
# Beside a code and a count, these ask something other than its price.
_QUESTIONS = ("check", "tighten", "code", "bore", "specs", "datasheet", "topic", "resonance", "symptom")
_FACTS_IN_WORDS = ("load", "hub", "element", "family", "stainless", "reversing", "vertical")
# What a reader notes from a word in passing, or takes from an order's own words.
_NO_NEWS = {"quantity", "part", "machine", "machine_load", "motor", "sort_by"}
# These are answered as well as a wish to buy. Any other request only carries on the last, unless it has news.
_ALSO_ANSWERED = ("choose", "resize", "explain", "datasheet", "tighten")
_CONTACT = re.compile(
    r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,40})+|(?<![\w.,])\+?\(?\d[\d ()./-]{5,22}\d", re.ASCII
)
_DATE = re.compile(r"\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{2,4}")


def as_button(text: str) -> Understanding | None:
    """These are the same in every language, and so say nothing of the user's."""
    typed = text.strip().casefold()
    if typed == QUOTE_EVERYTHING:
        return Understanding(text, intents=[Intent("quote")], order=Order((OrderLine(every=True),)))
    return Understanding(text, intents=[Intent("hand_off")]) if typed == TALK_TO_A_PERSON else None


def wishes_of(layout: Layout) -> list[Intent]:
    """ "We have 20 in stock" and "don't quote me" ask for nothing."""
    return [Intent(cue.value) for cue in layout.of_value("sale") if _is_meant(layout, cue)]


def _is_meant(layout: Layout, cue: Cue) -> bool:
    denied = any(0 <= cue.start - mark.end <= 3 for mark in layout.in_clause(cue, "goods", "unwanted"))
    if denied or cue.value not in (*BUYING, "order", "hand_off"):
        return not denied
    if cue.value == "hand_off":
        return not layout.in_sentence(cue, "goods", "courtesy")
    told = cue.value == "stock" and layout.in_clause(cue, "goods", "told")
    return not (told and not layout.in_sentence(cue, "question")) and not (
        layout.in_clause(cue, "aside") and not layout.has("name")
    )


def take_order(
    message: str, segments: Sequence[Segment], layouts: list[Layout], words: Vocabulary, context: Context
) -> tuple[Order | None, list[Intent], list[Layout]]:
    """The order, the wishes that it adds, and what is left for the readers of drives."""
    if not layouts:
        return None, [], layouts
    first = layouts[0]
    subjects = {id(each.words) for each in segments if each.kind == "subject" and each.depth == 0}
    said = [first, *(each for each in layouts[1:] if id(each.words) in subjects)]
    wishes = [wish for each in said for wish in wishes_of(each)]
    buying = [wish for wish in wishes if wish.name in BUYING]
    ordering = Intent("order") in wishes
    wants_a_person = Intent("hand_off") in wishes or Intent("complaint") in wishes
    if not buying and (wants_a_person or not (ordering or _may_be_an_order(first, context))):
        return None, [], layouts
    if _adds_to_the_quantity(first, context):
        return None, [], layouts
    of_a_drive = any(figure.dimension in _OF_A_DRIVE for each in layouts for figure in each.figures)
    if of_a_drive and has_several_items(first, context):
        # Each machine is read with its own quantity.
        return Order() if buying else None, buying, layouts
    from shaftmate.agent.understand.orders import read_order

    sources = [] if of_a_drive else _naming_parts(message, segments, layouts, words, context)
    readings = [read_order(each, context, of_a_drive=of_a_drive) for each in sources or [first]]
    lines = tuple(line for each in readings for line in each.lines)
    has_counts = bool(lines) and any(counts_in(each) for each in sources or [first])
    counted = ordering and (has_counts or sum(bool(line.part and line.quote) for line in lines) > 1)
    if not buying and not counted and (of_a_drive or not _is_an_order(lines, first, context)):
        return None, [], layouts
    amends = context.quoted and (not (buying or ordering) or first.has("goods", "more"))
    condition = next((each.quote(cue) for each in sources for cue in each.of_value("condition")), None)
    order = Order(lines, tuple(row for each in readings for row in each.unread), amends, condition)
    if not of_a_drive and _is_complete(lines, sources or [first]):
        return order, buying or [Intent("quote")], []
    rest = _without(first, readings[0]) if not sources or sources[0] is first else first
    return order, buying or [Intent("quote")], [rest, *layouts[1:]]


def _adds_to_the_quantity(layout: Layout, context: Context) -> bool:
    """ "Add two more to the order" changes the machine's quantity, and is no order for two."""
    if (
        "quantity" not in context.facts
        or len(layout.figures) != 1
        or layout.has("name")
        or layout.has("spare")
    ):
        return False
    count = layout.figures[0]
    steps = layout.near(count, 0.5, "change", "more", "less") or layout.near(count, 0.2, "stepping")
    return bool(steps) and count.dimension in (None, "pieces")


def _may_be_an_order(layout: Layout, context: Context) -> bool:
    listed = (
        layout.has("name") and bool(layout.figures) and bool(shop().prices) and not layout.has("question")
    )
    follows = context.quoted or (len(context.machines) > 1 and layout.has("goods", "every"))
    return (listed or follows) and not any(map(layout.has, (*_QUESTIONS, "aside")))


def _is_an_order(lines: Sequence[OrderLine], layout: Layout, context: Context) -> bool:
    """With no word of buying: codes with their counts, "all three items", or a change to the last quote."""
    if counted := [line for line in lines if line.part and line.quantity]:
        return len(counted) > 1 or any(is_marked(layout, count) for count in counts_in(layout))
    measures = any(figure.dimension not in (None, "pieces") or figure.side for figure in layout.figures)
    answers = context.asked and any(figure.dimension is None and not figure.role for figure in layout.figures)
    goes_on = any(line.spare or ((line.every or line.quantity) and not answers) for line in lines)
    follows = context.quoted or len(context.machines) > 1
    plain = layout.strangers <= MOST_STRANGERS and not measures and not any(map(layout.has, _FACTS_IN_WORDS))
    return follows and goes_on and plain


def _naming_parts(
    message: str, segments: Sequence[Segment], layouts: list[Layout], words: Vocabulary, context: Context
) -> list[Layout]:
    """The newest text that names parts. Under a letterhead, an order's lines look like a signature."""
    naming = [each for each in segments if any(word.part for word in each.words)]
    naming = [each for each in naming if each.kind != "subject"] or naming
    newest = min((each.depth for each in naming), default=0)
    scanned = {id(layout.words): layout for layout in layouts}
    return [
        scanned.get(id(each.words)) or scan(message, each.words, words, context)
        for each in naming
        if each.depth == newest
    ]


def _is_complete(lines: Sequence[OrderLine], sources: list[Layout]) -> bool:
    """Whether the order is all that there is to read.

    A question about a part is still answered, and a model with bores or hubs beside it is first made a code.
    """
    named = [line for line in lines if line.part]
    if len(named) > 1 and all(line.quantity or line.unsure for line in named):
        return True
    asks = any(each.has(name) for each in sources for name in _QUESTIONS) and sources[0].has("question")
    measured = any(figure.dimension == "length" for each in sources for figure in each.figures)
    described = measured or any(each.has(name) for each in sources for name in ("hub", "keyway", "element"))
    coded = any(word.part and word.part.is_code for each in sources for word in each.words)
    return bool(named) and not asks and (not described or (coded and any(line.quantity for line in named)))


def _without(layout: Layout, reading: "OrderReading") -> Layout:
    if not reading.used:
        return layout
    figures = [figure for figure in layout.figures if figure.start not in reading.used]
    rest = layout.only(figures, lambda start: start not in reading.used or layout.words[start].kind == "part")
    rest.cues["mark"] = layout.cues["mark"]  # The "both" of "8 mm both" is about the shafts.
    rest.cues["part"] = []
    return rest


def count_by_the_drive(found: Understanding) -> None:
    """Beside one drive that has its quantity, a line that names nothing is that drive's, and has no other."""
    counted = [each for each in found.statements if "quantity" in each.claims]
    if not found.order or len(counted) != 1 or counted[0].claims.keys().isdisjoint(RATINGS):
        return
    lines = (
        line if line.part or line.machine or line.spare else replace(line, quantity=None, unsure=False)
        for line in found.order.lines
    )
    found.order = replace(found.order, lines=tuple(lines))


def keep_requests(found: Understanding, context: Context) -> None:
    """ "Quote it" and "let me talk to someone" do not ask for the last answer again."""
    if not found.intent(*BUYING, "hand_off", "complaint"):
        return
    for statement in found.statements:
        if not _has_news(statement, context, buys=found.order is not None):
            statement.intents = [each for each in statement.intents if each.name in _ALSO_ANSWERED]
            statement.unread = [each for each in statement.unread if each.anything or statement.intents]


def _has_news(statement: Statement, context: Context, *, buys: bool) -> bool:
    is_new = statement.machine >= len(context.machines) and bool(statement.intent("select"))
    asked_for = is_new and buys and ("machine" in statement.claims or not context.has_part)
    of_a_part = {"diameter_mm"} if not statement.parts else set()
    about_a_part = buys and statement.parts and statement.intent("decode", "bore", "specs", "check")
    return bool(
        statement.claims.keys() - _NO_NEWS - of_a_part or statement.holds or asked_for or about_a_part
    )


def with_contact(found: Understanding, segments: Sequence[Segment], context: Context) -> None:
    """An address or a telephone number, where one is wanted: the sender's own, not one in a quoted mail."""
    if not (context.may_hand_off or found.intent("hand_off", "complaint")):
        return
    own = [word for each in segments if each.depth == 0 and each.kind != "header" for word in each.words]
    starts = {word.start for word in own if not word.part}
    ways = [way for way in _CONTACT.finditer(found.text) if way.start() in starts and _is_contact(way[0])]
    found.contact = ", ".join(dict.fromkeys(way[0] for way in ways))[:LONGEST_CONTACT] or None

    def is_dialled(mention: Claim | Unread) -> bool:
        return bool(mention.quote) and any(way.start() <= mention.place[0] < way.end() for way in ways)

    # Its digits measure nothing.
    for statement in found.statements if ways else ():
        quotes = {each.quote for each in statement.claims.values() if is_dialled(each)}
        statement.claims = {name: each for name, each in statement.claims.items() if not is_dialled(each)}
        statement.unread = [each for each in statement.unread if not is_dialled(each)]
        statement.holds = [each for each in statement.holds if each.quote not in quotes]


def _is_contact(text: str) -> bool:
    if text in shop().contact or "@" in text:
        return text not in shop().contact
    digits = sum(map(str.isdigit, text))
    dialled = text[0] in "+0(" or (digits >= 10 and "." not in text[:3] and "/" not in text)
    return digits >= SHORTEST_TELEPHONE and dialled and not _DATE.fullmatch(text)
