"""How a tool stops early. The registry turns the exception into the tool's own result."""

from typing import Any

from shaftmate.tools.results import FieldError, Remark


class Refusal(Exception):
    def __init__(self, **result: Any) -> None:
        self.result = result


def invalid(field: str, message: str) -> Refusal:
    return Refusal(status="invalid", errors=[FieldError(field=field, message=message)])


def needs_input(reason: str, *missing: str) -> Refusal:
    return Refusal(status="needs_input", reason=reason, missing=list(missing))


def no_fit(reason: str, **result: Any) -> Refusal:
    return Refusal(status="no_fit", reason=reason, **result)


def consult(remark: Remark, **result: Any) -> Refusal:
    return Refusal(status="consult", reason=remark.text, confirm=[remark], **result)
