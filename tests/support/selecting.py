"""Short ways to look into a selection."""

from shaftmate.tools import select_coupling

PLAIN = {"load": "constant", "hours_per_day": 8, "starts_per_hour": 10, "temperature_c": 20}
"""A full duty whose factors are all 1."""


def best(**arguments):
    return select_coupling(**arguments).candidates[0]


def plain(**arguments):
    return best(**PLAIN | arguments)


def check(part, name):
    return next(each for each in part.checks if each.name == name)


def codes(remarks):
    return {remark.code for remark in remarks}


def said(remarks, code):
    return next(remark.text for remark in remarks if remark.code == code)
