"""A sixth family needs data and nothing else. TOY is fictional."""

import csv
import io
import math
import shutil
from pathlib import Path

import pytest

from shaftmate import tools
from shaftmate.agent import Agent
from shaftmate.channels.cli import main
from shaftmate.knowledge import CatalogError
from shaftmate.knowledge.records import NOTE_FIGURES
from shaftmate.tools.note_figures import FIGURES

FIXTURE = Path(__file__).parent.parent / "fixtures" / "catalog"


@pytest.fixture
def toy(tmp_path, monkeypatch):
    shutil.copytree(FIXTURE, tmp_path / "mine")
    monkeypatch.setenv("SHAFTMATE_CATALOG", str(tmp_path / "mine"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "mine" / "toy"


def test_every_tool_knows_the_family(toy):
    picked = tools.select_coupling(torque_nm=5, driver_shaft_mm=13, driven_shaft_mm=9.525).candidates[0]
    assert (picked.order_code, picked.design_torque_nm) == ("TOY-010-9.525-13H", 7.5)
    assert tools.select_coupling(torque_nm=5.1, family="toyflex").candidates[0].model == "TOY-020"
    assert tools.check_coupling("toy 10", torque_nm=6).alternatives[0].model == "TOY-020"
    assert tools.lookup_bore("TOY-020", diameter_mm=33).bores[0].keyway_width_mm == 10
    assert (
        tools.build_order_code("TOY-020", driver_shaft_mm=33, driven_shaft_mm=13).order_code
        == "TOY-020-13H-33H"
    )
    assert [bore.code for bore in tools.parse_order_code("TOY-020-13H-33H").bores] == ["13H", "33H"]
    assert tools.tightening_torque("TOY-020", diameter_mm=33).fasteners[0].torque_nm == 12.5
    assert tools.get_specs("TOY-010").specs[0].length_mm == 37.5
    assert tools.get_specs("TOYFLEX").overview.models == ["TOY-010", "TOY-020"]
    assert tools.compare_couplings(["TOY-020", "AL-110"]).differences[0].values == [1250, 50]
    assert tools.find_couplings(outer_diameter_mm=83, length_mm=101).couplings[0].model == "TOY-020"
    resonance = tools.natural_frequency("TOY-010", driver_inertia_kgm2=0.000994, driven_inertia_kgm2=0.000994)
    assert resonance.frequency_hz == pytest.approx(math.sqrt(400 * 2000) / 2 / math.pi, rel=1e-4)
    assert tools.search_notes("can I paint it").notes[0].id == "toy-paint"
    assert "TOY" in tools.tool_schemas("gemini")[0]["parameters"]["properties"]["family"]["enum"]


def test_the_agent_knows_it_too(toy):
    assert "TOY-020-13H-33H" in Agent().ask("TOYFLEX for 100 Nm, shafts 33 and 13 mm").text
    assert Agent().ask("specs of toy-010").tool_calls[0].result["model"] == "TOY-010"


def rewrite(folder, separator=",", decimal=".", encoding="utf-8", above="", line_end="\n", heading=str):
    for path in folder.glob("*.csv"):
        header, *rows = csv.reader(path.read_text().splitlines())
        rows = [[c.replace(".", decimal) if c.lstrip("-")[:1].isdigit() else c for c in row] for row in rows]
        text = io.StringIO()
        csv.writer(text, delimiter=separator, lineterminator=line_end).writerows(
            [map(heading, header), *rows, []]
        )
        path.write_bytes((above + text.getvalue()).encode(encoding))


@pytest.mark.parametrize(
    "saved",
    [
        {"separator": ";", "decimal": ",", "encoding": "cp1252", "line_end": "\r\n"},
        {"separator": ",", "decimal": ","},
        {"separator": "\t", "encoding": "utf-16"},
        {"encoding": "utf-8-sig", "above": "Our own series, 2nd edition\n\n"},
        {"separator": ";", "above": "sep=;\n", "line_end": "\r"},
        {"heading": lambda name: f" {name.replace('_', ' ').title()} "},
    ],
)
def test_tables_saved_by_a_spreadsheet_read_the_same(toy, saved):
    rewrite(toy, **saved)
    specs = tools.get_specs("TOY-010").specs[0]
    assert (specs.rated_torque_nm, specs.inertia_kgm2, specs.length_mm) == (7.5, 0.000012, 37.5)
    assert specs.standard_bores_mm == [9.525, 13]


@pytest.mark.parametrize(
    ("table", "old", "new", "fault"),
    [
        ("models", "7.5,15", "seven,15", "models.csv, line 2: rated_torque_nm must be a number"),
        ("models", "7.5,15", "-7.5,15", "line 2: rated_torque_nm must be above 0"),
        ("models", "7.5,15", "7.5,5", "line 2: max_torque_nm is below rated_torque_nm"),
        ("models", "7.5,15", "7.5,", "line 2: max_torque_nm is empty"),
        ("models", "7.5,15", "7,5,15", "line 2: a cell has no heading"),
        ("models", "TOY-020", "TOY-010", "line 3: it has the same model as"),
        ("models", "TOY-020", "AL-050", "line 3: it has the same model as"),
        ("models", "yes,400", "maybe,400", "backlash must be one of yes, none, preloaded"),
        ("models", "yes,400", "preloaded,400", "needs the factors procedure and zero_backlash_k1"),
        (
            "models",
            "max_torque_nm",
            "max_torqe_nm",
            "line 1: 'max_torqe_nm' is not known here: is it max_torque_nm?",
        ),
        ("models", ",source", ",description", "line 1: the heading row lacks source"),
        ("products", "TOY-020,key", "TOY-030,key", "line 3: TOY-030 is not in this family's models.csv"),
        (
            "products",
            "key,standard,9000",
            "key,other,9000",
            "line 2: bores.csv has no bore of the hole table other",
        ),
        ("products", "13,33,83", "34,33,83", "line 3: the bores must rise"),
        ("products", "13,33,83", "13,33,30", "line 3: max_bore_mm must be below the outer diameter"),
        ("products", "29,37.5", "29,", "line 2: dim_L must be given"),
        ("bores", "13H,13", "14H,13", "bores.csv, line 3: code must be the diameter 13"),
        ("bores", "M8", "M9", "line 4: set_screw M9 is not in torques.csv"),
        ("factors", "K1,is,heavy,2,Made-up Procedure\n", "", "factors.csv has no K1 for heavy"),
        ("factors", "K4,up_to,60", "K4,up_to,40", "needs a beyond row for K4"),
        ("factors", "light,1.2", "light,0.2", "factors.csv, line 3: a service factor must be 1 or more"),
        ("family", "procedure,factors", "procedure,magic", "family.csv, line 6: procedure must be one of"),
        ("family", "kind,jaw\n", "", "kind is empty"),
        ("family", "kind,jaw", "kind,jaw\ncode_form,{model.x}", "code_form must be"),
        ("family", "kind,jaw", "kind,jaw\nmarks,kind=why", "the mark why is not in reasons.csv"),
        ("notes", "keywords", "figures", "notes.csv, line 2: figures has paint, which is none of insertion"),
        ("family", "family,TOY", "family,ALS", "it has the same family as"),
    ],
)
def test_check_names_the_file_the_line_and_the_fault(toy, capsys, table, old, new, fault):
    path = toy / f"{table}.csv"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))
    assert main(["catalog", "check", str(toy)]) == 2
    assert fault in capsys.readouterr().err


def test_a_column_of_remarks_is_passed_over(toy):
    path = toy / "torques.csv"
    path.write_text(
        path.read_text().replace("source", "source,Remarks").replace("Torques", "Torques,checked")
    )
    assert tools.tightening_torque("TOY-020", diameter_mm=33).fasteners[0].torque_nm == 12.5


def test_a_number_that_could_be_read_two_ways_is_refused(toy, capsys):
    (toy / "torques.csv").write_text(
        'kind,thread,torque_nm,source\nset_screw,M4,"1,900",x\nset_screw,M8,12,x\n'
    )
    assert main(["catalog", "check"]) == 2
    assert "torques.csv, line 2: torque_nm 1,900 could be 1900 or 1.900" in capsys.readouterr().err


def test_a_missing_table_or_folder_is_named(toy, capsys):
    (toy / "bores.csv").rename(toy / "holes.csv")
    assert [main(["catalog", "check", str(path)]) for path in (toy, toy / "nowhere")] == [2, 2]
    errors = capsys.readouterr().err
    assert "bores.csv: every family needs this table" in errors
    assert "holes.csv: this is none of the tables" in errors
    assert "nowhere: this is not a folder" in errors


def test_a_broken_catalog_is_not_passed_off_as_a_bad_argument(toy):
    (toy / "models.csv").write_text("")
    with pytest.raises(CatalogError, match="no heading row"):
        tools.call_tool("select_coupling", {"torque_nm": 1, "family": "AL"})


def test_check_passes_the_sound_catalog(toy, capsys):
    assert main(["catalog", "check"]) == 0
    assert "TOY: 2 models, 2 products" in capsys.readouterr().out


def test_every_figure_that_a_note_may_name_can_be_shown():
    assert set(NOTE_FIGURES) == FIGURES.keys()
