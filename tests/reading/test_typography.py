"""One table comes with other spaces and signs from a PDF, a web page and an article's XML. It gives the same Fs."""

import re

import pytest

from summanova_xl import worksheet as ws
from tests.reading import known
from tests.reading.test_layouts import assert_same_tests

HABITS = {
    "tight": lambda text: re.sub(r" ?([±=]) ?", r"\1", text),
    "loose": lambda text: re.sub(r" ?([±=]) ?", r" \1 ", text).strip(),
    "mathematical": lambda text: re.sub(r"(?<![\w)])-(?=\d)", "−", text).replace("*", "∗"),
}
TABLES = {
    title: (expected, rows)
    for title, (expected, text) in known.layouts("journals").items()
    if len((rows := known.as_pasted(text))[0]) > 1  # In one column of text, spaces are what parts the cells.
}


@pytest.mark.parametrize("habit", HABITS)
def test_every_layout(habit):
    for title, (expected, rows) in TABLES.items():
        table = ws.ANOVA_TABLE([[HABITS[habit](c) if isinstance(c, str) else c for c in row] for row in rows])
        assert isinstance(table, list), (title, table)
        assert_same_tests(known.found_in(table), expected)
