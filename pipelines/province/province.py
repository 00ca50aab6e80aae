"""The steps of the Snakemake workflow that cuts all communes of a province.

`cut` runs fieldcut on one commune, and saves its line of JSON as that commune's status file. The
`gather_` functions then join all communes into one GeoPackage and one table. Only the JSON is
read, which is the same in every language. The tests in src/cli/tests/front_ends.rs check the
lists below against the library.
"""

import csv
import json
import subprocess
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

# The keys of a pipeline file that name input files.
PATH_KEYS = (
    "fields",
    "entitlements",
    "parcels",
    "holdings",
    "wishes",
    "roads",
    "canals",
    "values",
    "fixed",
)
# The keys of a run's summary that become columns of summary.csv.
COUNTS = ("fields", "cut", "kept", "skipped", "failed", "stale", "plots", "area_m2")
# The formats that plots can be gathered from, best first.
LAYER_FORMATS = ("gpkg", "fgb", "shp", "geojson")
# The exit codes of a run that wrote no result.
NOTHING_WRITTEN = (1, 2)


def inputs(pipeline: Path) -> list[Path]:
    """The pipeline file, then the files that it names, with their sidecar files (.dbf, .prj)."""
    try:
        keys = tomllib.loads(pipeline.read_text(encoding="utf-8-sig"))
    except ValueError:
        return [pipeline]  # fieldcut will say what is wrong with it
    tables = [keys, *(value for value in keys.values() if isinstance(value, dict))]
    named = [
        pipeline.parent / str(t[key]) for t in tables for key in PATH_KEYS if key in t
    ]
    found = {
        file
        for path in named
        for file in path.parent.glob("*")
        if file.stem == path.stem
    }
    return [pipeline, *sorted(file for file in found if file.is_file())]


def cut(
    fieldcut: str, pipeline: Path, folder: Path, threads: int, status: Path
) -> None:
    """Runs one commune and saves its status, also if it failed. Raises if there is no status."""
    command = [
        fieldcut,
        "run",
        str(pipeline),
        f"--out={folder}",
        f"--threads={threads}",
        "--json",
    ]
    ended = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if not ended.stdout:
        raise subprocess.CalledProcessError(ended.returncode, command)
    status.write_bytes(ended.stdout)


def gather_layers(folders: list[Path], crs: str | None, target: Path) -> None:
    """Joins the latest plots and tracks of all communes. `commune_id` names the commune."""
    with _replacing(target) as draft:
        for layer in ("plots", "tracks"):
            for folder in folders:
                if source := _layer_file(folder, layer):
                    crs = crs or _output(
                        "gdalsrsinfo", "--single-line", "-o", "wkt2", source
                    )
                    _append(source, layer, folder.name, crs, draft)
        if not draft.exists():
            raise RuntimeError(
                "no commune has published any plots; see the errors above"
            )


def gather_summary(statuses: list[Path], target: Path) -> None:
    """A row for each commune. One that wrote nothing has its error in place of the counts."""
    with (
        _replacing(target) as draft,
        draft.open("w", encoding="utf-8", newline="") as file,
    ):
        table = csv.writer(file)
        table.writerow(["commune_id", "exit_code", *COUNTS, "error"])
        for path in statuses:
            status = json.loads(path.read_bytes())
            counts = [
                round(status["summary"][key], 1) if "summary" in status else ""
                for key in COUNTS
            ]
            table.writerow(
                [path.stem, status["exit_code"], *counts, status.get("error", "")]
            )


def require_complete(summary: Path) -> None:
    """Raises if the run of any commune failed, wholly or in part."""
    with summary.open(encoding="utf-8", newline="") as file:
        names = [
            row["commune_id"] for row in csv.DictReader(file) if row["exit_code"] != "0"
        ]
    if names:
        raise RuntimeError(f"not all was cut in {', '.join(names)}; see {summary}")


def forget_failures(statuses: list[Path]) -> None:
    """Deletes the status of each commune that wrote nothing, so that the next run tries it again.

    Snakemake itself repeats a job only if an input changed, but the cause may have been a full disk.
    """
    for path in statuses:
        if (
            path.exists()
            and json.loads(path.read_bytes())["exit_code"] in NOTHING_WRITTEN
        ):
            path.unlink()


def _layer_file(folder: Path, layer: str) -> Path | None:
    """The file in a commune's output folder that holds `layer`, if there is one."""
    for extension in LAYER_FORMATS:
        path = folder / f"{'plots' if extension == 'gpkg' else layer}.{extension}"
        if path.exists() and f": {layer}" in _output("ogrinfo", "-ro", "-q", path):
            return path
    if layer == "plots" and (folder / "report.json").exists():
        raise RuntimeError(f"{folder} has no layer to gather; add gpkg to its `format`")
    return None


def _append(source: Path, layer: str, commune: str, crs: str, draft: Path) -> None:
    name = commune.replace("'", "''")
    select = [
        "-dialect",
        "OGRSQL",
        "-sql",
        f"SELECT '{name}' AS commune_id, * FROM {layer}",
    ]
    shape = ["-t_srs", crs, "-nlt", "MULTIPOLYGON", "-nln", layer, "-unsetFid"]
    mode = ["-addfields"] if draft.exists() else ["-f", "GPKG"]
    _output("ogr2ogr", *mode, *select, *shape, draft, source)


def _output(*command: str | Path) -> str:
    return subprocess.run(
        command, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.strip()


@contextmanager
def _replacing(target: Path) -> Iterator[Path]:
    """Gives a temporary path. The file there replaces `target` if the block ends without error."""
    with TemporaryDirectory(dir=target.parent, prefix=".draft") as folder:
        draft = Path(folder) / target.name
        yield draft
        draft.replace(target)
