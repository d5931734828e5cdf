"""The manual's examples run as they are printed, and its generated pages and links keep up with the code."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shaftmate.channels.cli import COMMANDS
from shaftmate.knowledge.columns import columns
from shaftmate.knowledge.records import TABLES

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", *(f"docs/{path.name}" for path in sorted((ROOT / "docs").glob("*.md")))]
README = (ROOT / "README.md").read_text()


def examples(page, language):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert found
    return found


def shell(script, folder):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["sh", "-ec", script], cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/tools.md", "docs/agent.md"])
def test_python_examples_and_their_own_assertions(page):
    for example in examples(page, "python"):
        assert "assert " in example
        exec(example, {})


def test_the_demo_answers_as_the_readme_quotes_it(tmp_path):
    (command,) = re.findall(r"^demo:.*\n\t@\$\(BIN\)/(.*)", (ROOT / "Makefile").read_text(), re.MULTILINE)
    quoted = " ".join(" ".join(re.findall(r"^>(.*)", README, re.MULTILINE)).split())
    assert " ".join(shell(command, tmp_path).split()).startswith(quoted)
    assert quoted.startswith("**ALS-065-R-32H-38N**")


def test_the_readmes_commands(tmp_path):
    printed = shell(*examples("README.md", "sh"), tmp_path)
    assert all(
        text in printed for text in ("ALS-055-R will do", '"torque_nm": 3.6', "144 of 144", "No miss.")
    )
    assert (tmp_path / "ALS-055-R-24N-28H.html").is_file()


def test_the_catalog_pages_commands(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/catalog", tmp_path / "tests/fixtures/catalog")
    assert "TOY-020-13H-33H" in shell(*examples("docs/catalog.md", "sh"), tmp_path)
    assert (tmp_path / "catalog.sqlite").is_file()


def test_a_tool_declared_as_the_manual_shows_reaches_every_channel(tmp_path):
    (tmp_path / "declare.py").write_text(
        examples("docs/architecture.md", "py")[0]
        + """
from fastapi.testclient import TestClient
from shaftmate.agent import Agent
from shaftmate.channels.server import Settings, create_app
from shaftmate.tools import langchain_tools

client = TestClient(create_app(Settings(), Agent()), base_url="http://localhost")
print(client.post("/v1/tools/weigh_coupling", json={"model": "AL-110"}).json()["mass_kg"])
print(langchain_tools()[-1].invoke({"model": "AL-110"})["mass_kg"])
"""
    )
    assert shell("python declare.py", tmp_path).split() == ["1.56", "1.56"]


def test_generated_pages_are_current():
    for name, text in runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]().items():
        assert (ROOT / "docs" / name).read_text() == text, "run make docs"


def test_every_command_page_and_column_is_documented():
    assert [name for name in COMMANDS if f"`shaftmate {name}`" not in README] == []
    assert [page for page in PAGES[1:] if f"({page})" not in README] == []
    manual = (ROOT / "docs/catalog.md").read_text()
    names = {name for record in TABLES.values() for name in columns(record)} - {"dimensions"}
    assert sorted(name for name in names if f"`{name}`" not in manual) == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", (ROOT / page).read_text()):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.is_file(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
