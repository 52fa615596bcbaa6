"""Ragged, quoted and odd lines: each keeps its number, and its cells keep their columns."""

import numpy as np
import pytest

from cprpuck_host.recordings.parsing.layout import Layout
from cprpuck_host.recordings.parsing.table import MAX_TAG_VALUES, Selection, read_table

NAN = np.nan


def parse(*blocks, separator=",", decimal="."):
    layout = Layout(separator, [], [decimal] * 3, ["time", "note", "z"])
    return read_table(blocks, layout, Selection(0, False, {"chest": [2]}, [1]), lambda: None)


def rows_of(table):
    return np.column_stack([table.line, table.time, table.sensors["chest"]])


@pytest.mark.parametrize("separator", [",", ";", "\t", "|", " "])
@pytest.mark.parametrize(
    ("line", "z"),
    [
        ("1", NAN),
        ("1,a", NAN),
        ("1,a,5,6,7,8", 5),
        ("1,a,5,", 5),
        (" 1, a,  5 ", 5),
        ('"1","a","5"', 5),
        ('1,"a,b",5', 5),
        ('1,  "a,b", "5"', 5),
        ('1,"a"",b",5', 5),
        ('1,a"b,5', 5),
        ('1,"a,5', 5),
        ('1,a,5,"open', 5),
        ("1,#3,5", 5),
        ("1,a\x0b\x1c7,5", 5),
        pytest.param(f"1,{'a' * 200_000},5", 5, id="long cell"),
        ("1,a,+5.e0", 5),
        ("1,a,5g", 5),
        ("1,a,True", NAN),
        ("1,a,#DIV/0!", NAN),
        ("1,a,-inf", NAN),
        pytest.param(f"1,a,{'9' * 400}", NAN, id="long number"),
    ],
)
def test_an_odd_line_first_and_last(separator, line, z):
    for text, rows in (
        (f"{line}\n2,a,3\n", [[1, 1, z], [2, 2, 3]]),
        (f"2,a,3\n{line}\n", [[1, 2, 3], [2, 1, z]]),
    ):
        np.testing.assert_array_equal(rows_of(parse(text.replace(",", separator), separator=separator)), rows)


@pytest.mark.parametrize("separator", [",", " "])
def test_blank_lines_and_blocks_are_counted(separator):
    blocks = [text.replace(",", separator) for text in ("", "\n \n", "1,a,5\n\nready\n2,a,6\n")]
    table = parse(*blocks, separator=separator)
    assert rows_of(table).tolist() == [[3, 1, 5], [6, 2, 6]]
    assert table.text_lines == 1


def test_a_point_among_decimal_commas_marks_thousands():
    table = parse("0,5;a;1,5\n" * 300 + "1;a;1.500\n2;a;\n", separator=";", decimal=",")
    np.testing.assert_array_equal(table.sensors["chest"][:, 0], [1.5] * 300 + [1500, NAN])


@pytest.mark.parametrize("missing", ["", " ", '""', "NA", "#N/A", "nan", "NULL", "None"])
def test_a_tag_ignores_case_spaces_and_missing_values(missing):
    tag = parse(f"0,Chest,1\n1,{missing},1\n", "2,back,1\n3, CHEST ,1\n").tags[1]
    assert (tag.values, tag.codes.tolist()) == (["Chest", "back"], [0, -1, 1, 0])


def test_a_column_of_many_values_is_no_tag():
    blocks = [f"{k},note {k},1\n" for k in range(MAX_TAG_VALUES + 1)]
    assert len(parse(*blocks[:-1]).tags[1].values) == MAX_TAG_VALUES
    assert parse(*blocks).tags == {}
