"""Depth goes with the square of time: stamps, spacing and resampling."""

from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cprpuck_host.errors import PuckError

NATIVE = "t_s,ax_g,ay_g,az_g"


def wave_g(t_s):
    return 1 + 0.5 * np.sin(2 * np.pi * 1.83 * t_s + 1) + 0.2 * np.sin(2 * np.pi * 5.5 * t_s)


def error_g(recording, wave=wave_g):
    return np.abs(recording.chest_g[:, 2] - wave(np.arange(len(recording.chest_g)) / 100))


def cycles_hz(recording):
    z_g = recording.chest_g[:, 2] - 1
    return np.abs(np.fft.rfft(z_g * np.hanning(len(z_g)), 200_000)).argmax() / 2000


@settings(max_examples=25)
@given(st.floats(40, 1000), st.floats(1, 10))
def test_no_droop_and_no_edge_transient_at_any_rate(read, table, rate_hz, tone_hz):
    def tone_g(t_s):
        return 1.2 + 0.5 * np.sin(2 * np.pi * tone_hz * t_s + 1)

    t_s = np.arange(round(3 * rate_hz)) / rate_hz
    recording = read(table("t_s,az_g", t_s, tone_g(t_s)))
    assert abs(len(recording.chest_g) - 1 - 100 * t_s[-1]) < 1
    assert error_g(recording, tone_g)[15:-15].max() < 0.005
    assert error_g(recording, tone_g).max() < 0.09
    assert recording.warnings == []


@pytest.mark.parametrize("rate_hz", [200, 250, 416])
def test_vibration_does_not_fold_into_the_strokes(read, table, rate_hz):
    t_s = np.arange(4 * rate_hz) / rate_hz
    recording = read(table("t_s,az_g", t_s, wave_g(t_s) + 0.2 * np.sin(2 * np.pi * 98 * t_s)))
    assert error_g(recording)[10:-10].max() < 0.003


def test_blocks_join_without_a_seam(read, table):
    t_s = np.arange(310 * 125) / 125
    assert error_g(read(table("t_s,az_g", t_s, wave_g(t_s))))[10:-10].max() < 0.001


def test_uneven_steps_are_believed(read, table):
    t_s = np.cumsum(np.random.default_rng(0).uniform(0.008, 0.026, 600))
    t_s -= t_s[0]
    recording = read(table("t_s,az_g", t_s, wave_g(t_s)))
    assert error_g(recording).max() < 0.005
    assert recording.warnings == []


@pytest.mark.parametrize(
    ("rate_hz", "stamp"),
    [
        (40, lambda t_s: np.round(t_s, 2)),
        (250, lambda t_s: np.round(t_s, 2)),
        (100, lambda t_s: np.floor(t_s + 0.4)),
        (100, lambda t_s: np.ceil(t_s / 0.047) * 0.047),
        (100, lambda t_s: 0.99 * (t_s // 0.105 + 1) * 0.105 + 0.01 * t_s),
        (100, lambda t_s: t_s + np.random.default_rng(0).uniform(0, 0.009, len(t_s))),
    ],
    ids=["rounded", "rounded past the step", "whole seconds", "bursts", "tight bursts", "late by chance"],
)
def test_stamps_that_only_say_when_a_row_was_written(read, table, rate_hz, stamp):
    t_s = np.arange(15 * rate_hz) / rate_hz
    recording = read(table("t_s,az_g", stamp(t_s), wave_g(t_s)))
    assert cycles_hz(recording) == pytest.approx(1.83, rel=0.002)
    assert recording.chest_g[:, 2].std() == pytest.approx(wave_g(t_s).std(), rel=0.01)
    assert np.abs(np.diff(recording.chest_g[5:-5, 2], 2)).max() < 0.04
    assert recording.warnings == []


@pytest.mark.parametrize("decimals", [3, 6])
def test_values_repeated_until_the_next(read, table, decimals):
    fired_s = np.arange(500) / 50
    t_s = np.sort(np.concatenate([fired_s, np.random.default_rng(0).uniform(0, 9.98, 1500)]))
    held_g = wave_g(fired_s)[np.searchsorted(fired_s, t_s, "right") - 1]
    recording = read(table("time,gFz", t_s.round(decimals), held_g))
    assert error_g(recording).max() < 0.01
    assert "repeated values dropped; 50 Hz" in recording.assumed


def test_repeats_do_not_hide_a_slow_sensor(read, table):
    t_s = np.arange(1000) / 100
    with pytest.raises(PuckError, match="sample rate is 20 Hz"):
        read(table("t_s,az_g", t_s, np.repeat(wave_g(t_s[::5]), 5)))


def test_a_perfectly_still_sensor_is_neither_slow_nor_a_gap(read, table, t_s, chest_g):
    still_g = np.vstack([chest_g, np.tile(chest_g[-1], (3000, 1))])
    for repeats in (1, 2):
        rows_g = np.repeat(still_g, repeats, axis=0)
        recording = read(table(NATIVE, np.arange(len(rows_g)) / 100 / repeats, rows_g))
        np.testing.assert_allclose(recording.chest_g, still_g, atol=0.01)
        assert recording.warnings == []


@pytest.mark.parametrize("rate_hz", [10, 17, 38])
def test_too_slow(read, table, rate_hz):
    t_s = np.arange(300) / rate_hz
    with pytest.raises(PuckError, match=f"sample rate is {rate_hz} Hz"):
        read(table("t_s,az_g", t_s, wave_g(t_s)))


@pytest.mark.parametrize(
    "spelling",
    [
        "%d-%b-%Y %H:%M:%S.{ms}",
        "%Y-%m-%dT%H:%M:%S.%f+01:00",
        "%d.%m.%Y %H:%M:%S,{ms}",
        "%m/%d/%Y %I:%M:%S.{ms} %p",
        "%d-Mär-%Y %H:%M:%S.{ms}",
        "%H:%M:%S:{ms}",
        "%M:%S.{ms}",
    ],
)
def test_clock_stamps_across_midnight(read, table, t_s, chest_g, spelling):
    moments = [datetime(2024, 3, 1, 23, 59, 56) + timedelta(seconds=s) for s in t_s]
    stamps = [m.strftime(spelling.format(ms=f"{m.microsecond // 1000:03}")) for m in moments]
    recording = read(table("time;x;y;z", stamps, chest_g, sep=";"))
    np.testing.assert_array_equal(recording.chest_g, chest_g)
    assert recording.warnings == []


def test_a_spreadsheets_day_numbers(read, table, t_s, chest_g):
    recording = read(table("Timestamp,X,Y,Z", 45367.58 + t_s / 86400, chest_g))
    np.testing.assert_allclose(recording.chest_g, chest_g, atol=0.001)


def test_the_finer_of_two_time_columns_is_used(read, table, t_s, chest_g):
    recording = read(table("time,seconds_elapsed,x,y,z", ["1.7E+18"] * len(t_s), t_s, chest_g))
    np.testing.assert_array_equal(recording.chest_g, chest_g)


def test_a_row_count_is_not_taken_for_milliseconds(read, table, t_s, chest_g):
    text = table("time,x,y,z", np.arange(len(t_s)), chest_g)
    with pytest.raises(PuckError, match="--sample-rate"):
        read(text)
    assert read(text, sample_rate_hz=100).warnings == []
    assert read(text, columns="t_ms,x,y,z").duration_s == pytest.approx(t_s[-1] / 10, abs=0.02)


def test_a_sample_rate_that_overrules_the_stamps_is_reported(read, table, t_s, chest_g):
    recording = read(table(NATIVE, t_s, chest_g), sample_rate_hz=50)
    assert recording.duration_s == pytest.approx(2 * t_s[-1], abs=0.02)
    assert "gives 100 Hz" in recording.warnings[0]


def test_a_clock_that_starts_again(read, table, t_s, chest_g):
    recording = read(table(NATIVE, np.where(t_s < 4, t_s + 50, t_s - 4), chest_g))
    np.testing.assert_array_equal(recording.chest_g, chest_g)
    assert "backwards at line 402" in recording.warnings[0]
    assert np.flatnonzero(recording.suspect).tolist() == [399, 400]


def test_rows_out_of_order(read, table, t_s, chest_g):
    order = np.arange(len(t_s))
    order[[300, 301]] = 301, 300
    for rows, place in ((order, "line 303"), (np.arange(len(t_s))[::-1], "line 2")):
        recording = read(table(NATIVE, t_s[rows], chest_g[rows]))
        np.testing.assert_array_equal(recording.chest_g, chest_g)
        assert "backwards" in recording.warnings[0]
        assert place in recording.warnings[0]


@pytest.mark.parametrize("stamp", [0, 9e9, np.nan])
def test_one_wrong_stamp_costs_one_row(read, table, t_s, chest_g, stamp):
    recording = read(table(NATIVE, np.where(t_s == 1, stamp, t_s), chest_g))
    np.testing.assert_allclose(recording.chest_g, chest_g, atol=0.03)
    assert "line 102" in recording.warnings[0]


def test_a_first_line_cut_in_its_stamp(read, table, t_s, chest_g):
    recording = read(table("", np.append(10, t_s[1:] * 1000 + 95200), chest_g))
    np.testing.assert_array_equal(recording.chest_g, chest_g[1:])


def test_a_row_of_totals(read, table, t_s, chest_g):
    rows = np.column_stack([t_s + 1.7e9, chest_g])
    recording = read(table("time,x,y,z", np.vstack([rows, rows.sum(axis=0)])))
    np.testing.assert_array_equal(recording.chest_g, chest_g)
