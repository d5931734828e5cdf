"""No one runs a build step: the SQLite file appears, and mends itself, wherever it can be kept."""

import os
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from shaftmate.channels.cli import main
from shaftmate.knowledge.storage import database

PROBE = """
import sys
from shaftmate.knowledge import catalog
print(len(catalog().models), "sqlite_utils" in sys.modules)
"""


def start(cache):
    environment = os.environ | {"XDG_CACHE_HOME": str(cache)}
    return subprocess.Popen([sys.executable, "-c", PROBE], env=environment, stdout=subprocess.PIPE, text=True)


def output(process):
    return process.communicate()[0].strip()


def test_processes_that_start_together_all_work_and_the_next_one_builds_nothing(tmp_path):
    processes = [start(tmp_path) for _ in range(4)]
    assert all(output(process).startswith("76 ") for process in processes)
    assert len(list((tmp_path / "shaftmate").iterdir())) == 1
    assert output(start(tmp_path)) == "76 False"


def test_it_works_where_nothing_can_be_written(tmp_path):
    (tmp_path / "file").write_text("")
    assert output(start(tmp_path / "file")) == "76 True"


def test_a_damaged_cache_is_rebuilt(tmp_path):
    output(start(tmp_path))
    (cached,) = (tmp_path / "shaftmate").iterdir()
    cached.write_bytes(cached.read_bytes().replace(b"ALS-055-R", b"ALS-056-R"))
    assert output(start(tmp_path)) == "76 True"


def test_any_thread_may_query():
    with ThreadPoolExecutor(4) as pool:
        counts = pool.map(lambda _: database().query("select count(*) from products"), range(8))
    assert list(counts) == [[(103,)]] * 8


def test_the_export_has_keys_and_constraints(tmp_path):
    path = tmp_path / "catalog.sqlite"
    assert main(["catalog", "export", str(path)]) == 0
    db = sqlite3.connect(path)
    db.execute("pragma foreign_keys = on")
    assert db.execute("select rated_torque_nm from models where model = 'ALS-055-R'").fetchall() == [(60,)]
    assert db.execute("pragma foreign_key_check").fetchall() == []
    for statement in (
        "insert into products select * from products",
        "update products set model = 'NONE' where model = 'AL-050'",
        "update models set rated_torque_nm = null",
        "delete from torques where family = 'SFH'",
    ):
        with pytest.raises(sqlite3.IntegrityError):
            db.execute(statement)
    db.close()


def test_an_export_replaces_an_export_but_no_other_file(tmp_path, capsys):
    path = tmp_path / "catalog.sqlite"
    assert [main(["catalog", "export", str(path)]) for _ in range(2)] == [0, 0]
    path.write_text("minutes of the meeting")
    assert main(["catalog", "export", str(path)]) == 2
    assert path.read_text() == "minutes of the meeting"
    assert "--force" in capsys.readouterr().err
