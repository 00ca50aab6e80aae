"""The province workflow, through the real Snakemake and the built binary."""

import csv
import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FIELDCUT = ROOT / "target/release/fieldcut"
NAMES = ["Ea H'leo", "an-binh", "Đông Hòa"]


@pytest.fixture
def work(tmp_path):
    for seed, name in enumerate(NAMES):
        out = tmp_path / "communes" / name
        size = ["--households", str(30 + 10 * seed), "--seed", str(seed)]
        subprocess.run(
            [FIELDCUT, "generate", "commune", "--out", out, *size], check=True
        )
    with (tmp_path / "communes/an-binh/pipeline.toml").open("a") as pipeline:
        pipeline.write('track-width = 3\nformat = ["shp"]\nout-crs = "EPSG:3405"\n')
    return tmp_path


def snakemake(work):
    workflow = ["--snakefile", ROOT / "pipelines/province/Snakefile", "--cores", "2"]
    command = [
        sys.executable,
        "-m",
        "snakemake",
        *workflow,
        "--config",
        f"fieldcut={FIELDCUT}",
    ]
    return subprocess.run(command, cwd=work, check=False).returncode


def gathered(work, layer="plots"):
    with closing(sqlite3.connect(work / "province/province.gpkg")) as database:
        return dict(
            database.execute(f"SELECT commune_id, count(*) FROM {layer} GROUP BY 1")
        )


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def summary(work):
    return {row["commune_id"]: row for row in rows(work / "province/summary.csv")}


def report(work, name):
    return json.loads((work / "province/communes" / name / "report.json").read_bytes())


def test_gathers_every_commune_and_reruns_only_the_one_that_changed(work):
    owed = {
        name: len(rows(work / "communes" / name / "entitlements.csv")) for name in NAMES
    }
    assert snakemake(work) == 0
    assert gathered(work) == owed
    assert {name: int(row["plots"]) for name, row in summary(work).items()} == owed
    assert list(gathered(work, "tracks")) == ["an-binh"]

    untouched = report(work, NAMES[0])
    table = work / "communes/an-binh/entitlements.csv"
    table.write_bytes(b"".join(table.read_bytes().splitlines(keepends=True)[:-1]))
    assert snakemake(work) == 0
    assert gathered(work) == {**owed, "an-binh": owed["an-binh"] - 1}
    assert report(work, NAMES[0]) == untouched
    counts = report(work, "an-binh")["summary"]
    assert counts["kept"] == counts["fields"] - 1

    shutil.rmtree(work / "communes" / NAMES[0])
    assert snakemake(work) == 0
    assert set(gathered(work)) == set(NAMES[1:])


def test_a_failing_commune_keeps_its_plots_fails_the_workflow_and_is_retried(
    work, monkeypatch
):
    # The workflow reads only JSON, so the language of the messages must not matter.
    monkeypatch.setenv("FIELDCUT_LANG", "vi")
    assert snakemake(work) == 0
    saved = gathered(work)
    state = work / "province/communes/an-binh/.fieldcut/state"
    sound = state.read_bytes()
    state.write_bytes(b"damaged")
    with (work / "communes/an-binh/pipeline.toml").open("a") as pipeline:
        pipeline.write('lang = "vi"\n')

    assert snakemake(work) != 0
    assert gathered(work) == saved
    assert "damaged" in summary(work)["an-binh"]["error"]

    state.write_bytes(sound)
    assert snakemake(work) == 0
    assert summary(work)["an-binh"]["exit_code"] == "0"
