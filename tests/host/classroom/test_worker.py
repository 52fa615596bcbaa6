"""The process that reads and scores logs."""

import asyncio
import os
import time

import pytest

from cprpuck_host import PuckError, replay
from cprpuck_host.classroom import scoring
from cprpuck_host.classroom.scoreboard import Scoreboard
from cprpuck_host.classroom.worker import Died, Overran, Worker
from tests.host.classroom.people import phone_log


def test_a_job_that_hangs_or_crashes_costs_only_itself():
    async def jobs():
        with pytest.raises(Overran):
            await impatient.run(time.sleep, 600)
        with pytest.raises(Died):
            await patient.run(os._exit, 1)
        with pytest.raises(ValueError, match="literal"):
            await patient.run(int, "x")
        return await patient.run(os.getpid)

    impatient, patient = Worker(0.05), Worker(600)
    try:
        assert asyncio.run(jobs()) != os.getpid()
    finally:
        impatient.close()
        patient.close()


def test_a_log_that_costs_the_worker_its_life_is_named_and_the_rest_are_scored(tmp_path):
    class Mortal:
        async def run(self, function, *arguments):
            if function is scoring.score and arguments[0][0].name == "Ben.cpl":
                scoring._scored.clear()  # as in a new process
                raise Overran
            return function(*arguments)

    (tmp_path / "Ada.cpl").write_bytes(phone_log()[:-500])  # the smaller, so it is scored first
    (tmp_path / "Ben.cpl").write_bytes(phone_log())
    scoreboard = Scoreboard(tmp_path, Mortal())
    assert b"unreadable" in asyncio.run(scoreboard.document(scoring.class_csv))
    assert [one.name for one in scoreboard.standings.learners] == ["Ada"]
    assert "Ben.cpl: it takes too long" in scoreboard.standings.problems[0]


def test_a_document_that_costs_the_worker_its_life_gets_a_line(tmp_path):
    class Mortal:
        async def run(self, function, *arguments):
            if function is scoring.class_page:
                raise Died
            return function(*arguments)

    with pytest.raises(PuckError, match="cprpuck report"):
        asyncio.run(Scoreboard(tmp_path, Mortal()).document(scoring.class_page))


def test_a_log_that_breaks_the_analysis_spoils_no_other(tmp_path, monkeypatch):
    monkeypatch.setattr(scoring, "replay", lambda path: replay(path) if path.stem == "Ada" else 1 / 0)
    for name in ("Ada", "Ben"):
        (tmp_path / f"{name}.cpl").write_bytes(phone_log())
    for version in scoring.survey(tmp_path)[1]:
        scoring.score(version)
    standings = scoring.standings(tmp_path)
    assert [one.name for one in standings.learners] == ["Ada"]
    assert "Ben.cpl: it cannot be analysed" in standings.problems[0]


def test_a_folder_that_was_moved_is_not_an_empty_class(tmp_path):
    with pytest.raises(PuckError, match="put it back"):
        scoring.survey(tmp_path / "gone")
