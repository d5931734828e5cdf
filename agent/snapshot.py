"""A reply as it was given, whatever its caller does to it afterwards. It is cheaper to take than to pack."""

import marshal
from typing import Any

from shaftmate.agent.reply import Reply
from shaftmate.tools.results import Record
from shaftmate.tools.sentences import Sentence

_PLAIN = ("tool_calls", "facts", "items")
_UNCHANGING = frozenset({str, Sentence, int, float, bool, type(None)})


class Snapshot:
    """Most of a reply is plain data, which `marshal` copies in one step. Only sentences are not."""

    __slots__ = ("_plain", "_rest")

    def __init__(self, reply: Reply) -> None:
        fields = vars(reply).copy()
        self._plain = marshal.dumps({name: list(map(vars, fields.pop(name))) for name in _PLAIN})
        self._rest = _copied(fields)

    def __len__(self) -> int:
        """About its length as JSON."""
        return 2 * len(self._plain) + 4 * len(self._rest["text"])

    def reply(self) -> Reply:
        return Reply.model_validate(self._rest | marshal.loads(self._plain))


def _copied(value: Any) -> Any:
    """A copy in which every model has become a dict."""
    if type(value) is list:
        if _UNCHANGING.issuperset(map(type, value)):
            return value.copy()
        return list(map(_copied, value))
    if type(value) is dict:
        copy = value.copy()
    elif isinstance(value, Record):
        copy = vars(value).copy()
    else:
        return value
    for name, each in copy.items():
        if type(each) not in _UNCHANGING:
            copy[name] = _copied(each) if each or type(each) is not list else []
    return copy
