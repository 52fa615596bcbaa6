"""Workbooks, gzip, damage, and limits that are met before parsing."""

import datetime
import gzip
import io
import zipfile

import numpy as np
import openpyxl
import psutil
import pytest
import xlwt

from cprpuck_host.errors import PuckError
from cprpuck_host.recordings.meaning import timing
from cprpuck_host.recordings.parsing import limits, table
from cprpuck_host.recordings.reader import read_recording

G = 9.80665
NATIVE = "t_s,ax_g,ay_g,az_g"
PHYPHOX = ["Time (s)", *(f"Acceleration {axis} (m/s^2)" for axis in "xyz")]


def xlsx(sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def xls(sheets):
    book = xlwt.Workbook()
    plain, dated = xlwt.XFStyle(), xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm:ss.000")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if isinstance(cell, datetime.datetime):
                    days = (cell - datetime.datetime(1899, 12, 30)) / datetime.timedelta(days=1)
                    sheet.write(r, c, days, dated)
                else:
                    sheet.write(r, c, cell, plain)
    book.save(out := io.BytesIO())
    return out.getvalue()


@pytest.fixture(scope="module")
def rows(t_s, chest_g):
    return np.column_stack([t_s, chest_g * G]).tolist()


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_workbook_of_several_sensors(read, check, rows, save):
    sheets = {
        "Gyroscope": [["Time (s)", "x", "y", "z"], *rows[:50]],
        "Raw Data": [PHYPHOX, *rows],
        "Metadata Device": [["property", "value"], ["version", "1.1.16"]],
    }
    recording = read(save(sheets), "export.xls")
    check(recording)
    assert recording.assumed.startswith('"Raw Data" in the workbook')


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_sheet_with_a_title_and_dates(read, check, rows, save):
    start = datetime.datetime(2025, 3, 4, 23, 59, 57)
    dated = [[None, start + datetime.timedelta(seconds=t_s), *values] for t_s, *values in rows]
    check(
        read(save({"Notes": [], "Sheet1": [["Class\nof 2025"], [], [None, "When", "X", "Y", "Z"], *dated]}))
    )


def test_a_csv_file_left_in_one_column(read, check, table, t_s, chest_g):
    check(read(xlsx({"Sheet1": [[line] for line in table(NATIVE, t_s, chest_g).splitlines()]})))


def test_one_of_several_sheets_is_picked(read, refusal, advised, check, rows):
    book = xlsx({"Ann Lee": [PHYPHOX, *rows], "Bo": [PHYPHOX, *rows[:100]]})
    check(read(book, sensor=advised(refusal(book), "--sensor")))
    assert read(book, sensor="bo").duration_s == 1


def test_gzip(read, refusal, check, zipped, table, t_s, chest_g):
    packed = gzip.compress(table(NATIVE, t_s, chest_g).encode("utf-16"))
    check(read(packed, "recording.csv.gz"))
    check(read(zipped({"day/recording.csv.gz": packed})))
    assert "another sensor" in refusal(packed, "Gyroscope.csv.gz")


PACKERS = {
    "lzma": lambda zipped, text, _: zipped({"a.csv": text}, zipfile.ZIP_LZMA),
    "bzip2": lambda zipped, text, _: zipped({"a.csv": text}, zipfile.ZIP_BZIP2),
    "deflate": lambda zipped, text, _: zipped({"a.csv": text}),
    "gzip": lambda _, text, __: gzip.compress(text.encode(), mtime=0),
    "xlsx": lambda _, __, rows: xlsx({"a": [PHYPHOX, *rows]}),
    "xls": lambda _, __, rows: xls({"a": [PHYPHOX, *rows]}),
}


@pytest.mark.parametrize("kind", PACKERS)
def test_damage_gives_one_line(read, refusal, zipped, table, t_s, chest_g, rows, kind):
    packed = PACKERS[kind](zipped, table(NATIVE, t_s[:99], chest_g[:99]), rows[:99])
    assert "damaged" in refusal(packed[: len(packed) // 2])
    messages = []
    for at in range(4, len(packed) - 4, len(packed) // 25):
        try:
            read(packed[:at] + b"\xff\x00\xfe\x81" + packed[at + 4 :])
        except PuckError as error:
            messages.append(str(error))
    assert any("damaged" in message for message in messages)
    assert not any("\n" in message or "check the path" in message for message in messages)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("newline", ["\n", "\r"])
def test_rows_are_counted_however_the_file_begins(refusal, monkeypatch, pack, newline):
    monkeypatch.setattr(limits, "MAX_ROWS", 200_000)
    text = f"az_g{newline}" + f"1.{'0' * 30}{newline}" * 10_000 + f"1{newline}" * 190_001
    shares = []
    assert "million rows" in refusal(pack(text.encode()), sample_rate_hz=1000, progress=shares.append)
    assert shares == []


def test_gzip_that_swells_is_refused(refusal):
    assert "200 times" in refusal(gzip.compress(b"0,0,0,1\n" * 7_000_000))


def test_a_large_workbook_is_refused(refusal, monkeypatch, rows):
    monkeypatch.setattr(limits, "MAX_WORKBOOK_BYTES", 1000)
    for save in (xlsx, xls):
        assert "limit for a workbook" in refusal(save({"a": rows[:9]}))


@pytest.mark.parametrize(
    ("stamp", "options"),
    [
        (lambda k: f"{k / 50:.2f}", {}),
        (lambda k: f"{k * 20 % 600_000}", {}),
        (lambda k: f"{k // 180_000:02}:{k // 3000 % 60:02}:{k % 3000 / 50:05.2f}", {}),
        (str, {"sample_rate_hz": 50}),
    ],
    ids=["seconds", "a clock that wraps", "clock time", "flag"],
)
def test_hours_are_judged_from_the_ends(read, refusal, monkeypatch, stamp, options):
    monkeypatch.setattr(timing, "_QUICK_LINES", 1000)
    text = "time,z\n" + "".join(f"{stamp(k)},1.00\n" for k in range(90_000))
    monkeypatch.setattr(limits, "MAX_HOURS", 0.45)
    shares = []
    assert "too long: it spans 0.5 hours" in refusal(text, progress=shares.append, **options)
    assert shares == []
    monkeypatch.setattr(limits, "MAX_HOURS", 0.501)
    assert read(text, **options).duration_s == pytest.approx(1800, abs=1)


def test_running_out_of_memory_is_not_blamed_on_the_table(refusal, monkeypatch):
    def fail(*_, **__):
        raise MemoryError

    monkeypatch.setattr(table.np, "loadtxt", fail)
    assert "memory" in refusal("t,z\n0,1\n0.01,1\n")


@pytest.mark.parametrize("kind", ["csv", "gz", "zip", "xlsx", "xls"])
def test_no_file_stays_open(tmp_path, zipped, rows, kind):
    """Windows cannot move or delete a file that is open."""
    text = "".join(",".join(map(str, row)) + "\n" for row in [PHYPHOX, *rows]).encode()
    sheets = {"Accelerometer": [PHYPHOX, *rows]}
    content = {
        "csv": lambda: text,
        "gz": lambda: gzip.compress(text),
        "zip": lambda: zipped({"a.csv": text}),
        "xlsx": lambda: xlsx(sheets),
        "xls": lambda: xls(sheets),
    }[kind]()
    (path := tmp_path / f"attempt.{kind}").write_bytes(content)
    assert len(read_recording(path).chest_g) == len(rows)
    with pytest.raises(PuckError) as refusal:  # held, since its traceback keeps the reader's objects alive
        read_recording(path, columns="t=1,z=9")
    assert not [file for file in psutil.Process().open_files() if file.path.endswith(path.name)]
    assert "no column" in str(refusal.value)
