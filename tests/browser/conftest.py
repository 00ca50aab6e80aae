"""A browser, and runs of the real binary for it to open. `.ci/browser` runs these tests."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("FIELDCUT", ROOT / "target/release/fieldcut")
QUIET = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def program(name):
    found = shutil.which(name)
    assert found, f"{name} is missing; .ci/browser installs it"
    return found


def start_browser(profile):
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in [
        *QUIET,
        *as_root,
        f"--user-data-dir={profile}",
        "--window-size=1400,900",
    ]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(program("chromedriver")), options=options)


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    driver = start_browser(tmp_path_factory.mktemp("profile"))
    yield driver
    driver.quit()


@pytest.fixture
def browser(chromium):
    yield chromium
    # Script errors show here, and so does any request, since the page's policy refuses it.
    assert chromium.get_log("browser") == []


class Project:
    """A scratch folder with inputs, and `out` for the result."""

    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"

    def fieldcut(self, *arguments, exits=0):
        done = subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == exits, done.stdout + done.stderr

    def cut(self, lists, *flags, exits=0, gap=20):
        """Cuts a 100 m by 60 m field for each entry of `lists`: {field: {household: area}}."""
        features, rows = [], ["field_id,household,area"]
        for position, (field, areas) in enumerate(lists.items()):
            x, y = (
                590_000 + (100 + gap) * (position % 100),
                2_270_000 + 80 * (position // 100),
            )
            ring = [[x, y], [x + 100, y], [x + 100, y + 60], [x, y + 60], [x, y]]
            geometry = {"type": "Polygon", "coordinates": [ring]}
            features.append(
                {
                    "type": "Feature",
                    "properties": {"field_id": field},
                    "geometry": geometry,
                }
            )
            rows += [f"{field},{name},{area}" for name, area in areas.items()]
        layer = {"type": "FeatureCollection", "features": features}
        (self.folder / "fields.geojson").write_text(json.dumps(layer))
        (self.folder / "table.csv").write_text("\n".join(rows), encoding="utf-8")
        inputs = [
            "--fields",
            "fields.geojson",
            "--entitlements",
            "table.csv",
            "--crs",
            "EPSG:9209",
        ]
        self.fieldcut("run", *inputs, "--out", "out", *flags, exits=exits)

    def run_example(self, pipeline, *flags):
        self.fieldcut("run", ROOT / "data" / pipeline, "--out", "out", *flags)

    def run_with_site(self, *flags: str) -> None:
        """A made-up commune with roads, canals, zones of value, graves and one deduction."""
        size = ["--households", "12", "--fields", "2"]
        self.fieldcut("generate", "fragmented", "--out", ".", *size)
        self.fieldcut("run", "with-roads.toml", *flags)

    def cut_with_one_road(self, *flags: str) -> None:
        """A road runs north of the field Near. The field Far lies 20 m from Near, on no road."""
        ring = [[0, 60], [100, 60], [100, 65], [0, 65], [0, 60]]
        ring = [[590_000 + x, 2_270_000 + y] for x, y in ring]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        road = {"type": "Feature", "properties": {}, "geometry": geometry}
        layer = {"type": "FeatureCollection", "features": [road]}
        (self.folder / "roads.geojson").write_text(json.dumps(layer))
        lists = {"Near": {"An": 6000}, "Far": {"Bình": 6000}}
        self.cut(lists, "--roads", "roads.geojson", *flags)

    def cut_with_trouble(self, *flags):
        """Leaves the fields Good, Old (stale, with the newcomer Dung) and Broken (failed)."""
        lists = {"Good": {"An": 3000}, "Old": {"Bình": 3000}, "Broken": {"Cúc": 9000}}
        self.cut(lists, "--areas", "exact", *flags, exits=3)
        lists["Old"]["Dung"] = 4000
        self.cut(lists, "--areas", "exact", *flags, exits=3)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)
