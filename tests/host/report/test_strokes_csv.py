import csv

import pytest

from cprpuck.coaching.targets import Target
from cprpuck_host.errors import PuckError
from cprpuck_host.report.strokes_csv import is_strokes_csv, write_strokes_csv
from tests.host.report.episodes import episode, series

RELEASED_HEADER = "episode,file,series,t_s,depth_mm,rate_cpm,sure,lean_n,mattress_mm,depth_grade,rate_grade"


def export(tmp_path, *episodes):
    write_strokes_csv(list(episodes), tmp_path / "strokes.csv")
    return (tmp_path / "strokes.csv").read_text("utf-8-sig").splitlines()


def test_rows_tell_apart_episodes_of_one_name(tmp_path):
    clipped = series(3, sure=False, unsure_reason="clipped")
    adult = episode(series(3, 40, 120, lean_n=3.14, mattress_mm=-0.01), clipped, name="é.csv")
    infant = episode(series(3, 40, 150), name="é.csv", target=Target("infant"))
    lines = export(tmp_path, adult, episode(), infant)
    assert len(lines) == 10
    assert lines[0] == RELEASED_HEADER + ",unsure_reason"
    assert lines[2] == "1,é.csv,1,5.500,40.0,120.0,1,3.1,0.0,low,ok,"
    assert lines[4] == "1,é.csv,2,11.000,55.0,,0,,,,,clipped"
    assert lines[8] == "3,é.csv,1,5.400,40.0,150.0,1,,,ok,high,"


@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-1", "@SUM(1)", " =1", "\t=1", "a\r\n=1", 'a;=1;"=2', "\udcff"]
)
@pytest.mark.parametrize("separator", ",;")
def test_a_name_is_never_a_formula(tmp_path, name, separator):
    rows = list(csv.reader(export(tmp_path, episode(series(3), name=name)), delimiter=separator))
    assert len(rows) == 4
    assert not [cell for row in rows for cell in row if cell.strip().startswith(tuple("=+-@"))]


def test_an_earlier_releases_export_may_still_be_replaced(tmp_path):
    (tmp_path / "old.csv").write_text(RELEASED_HEADER)
    assert is_strokes_csv(tmp_path / "old.csv")


def test_the_spectral_method_is_refused(tmp_path):
    with pytest.raises(PuckError, match="another --method"):
        export(tmp_path, episode(method="saa"))
    assert not list(tmp_path.iterdir())
