"""report.html in Chromium, used as a person would."""

import csv
import json

import pytest
from conftest import Project
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

FOUR = {
    "Nguyễn Văn Đức": 1500,
    "Trần Thị Hường": 1500,
    "Lê Ánh": 1500,
    "Phạm Quốc Việt": 1500,
}


def find(browser, selector):
    return browser.find_element(By.CSS_SELECTOR, selector)


def texts(browser, selector):
    return [found.text for found in browser.find_elements(By.CSS_SELECTOR, selector)]


def open_report(browser, project):
    browser.get((project.out / "report.html").as_uri())


def search(browser, query):
    find(browser, "#search").clear()
    find(browser, "#search").send_keys(query)
    return texts(browser, ".item.household")


def click_map(browser, right=0, down=0, canvas="#map"):
    ActionChains(browser).move_to_element_with_offset(
        find(browser, canvas), right, down
    ).click().perform()
    return find(browser, "#panel").text


def picture(browser, canvas="#map"):
    """The map's pixels, once it has been drawn."""
    script = "const [canvas, done] = arguments; requestAnimationFrame(() => done(canvas.toDataURL()))"
    return browser.execute_async_script(script, find(browser, canvas))


def table(project, name):
    with open(project.out / name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_search_needs_no_accents_and_leads_to_the_plot(browser, project):
    project.cut({"Đồng Sâu": FOUR})
    open_report(browser, project)
    assert search(browser, "nguyen van duc") == ["Nguyễn Văn Đức"]
    assert search(browser, "nobody") == []
    search(browser, "dong sau")
    assert texts(browser, ".item.field b") == ["Đồng Sâu"]
    assert search(browser, "HƯỜNG tran") == ["Trần Thị Hường"]
    find(browser, ".item.household").click()
    assert "Received (m²) 1,500.0" in find(browser, "#panel").text
    card = click_map(browser)
    assert "Parcel" in find(browser, "h2").text and "Trần Thị Hường" in card


def test_a_click_finds_the_parcel_that_the_register_has_there(browser, project):
    project.cut({"A": FOUR}, "--format", "html,csv")
    open_report(browser, project)
    zigzag = [(-150, -100), (150, -100), (150, 100), (-150, 100)]
    for row, place in zip(table(project, "register.csv"), zigzag, strict=True):
        assert row["Land user or manager"] in click_map(browser, *place)
        assert find(browser, "h2").text == f"Parcel {row['Parcel no.']}"


def test_the_map_pans_zooms_and_changes_colour(browser, project):
    project.cut({"A": FOUR})
    open_report(browser, project)
    by_household, scale = picture(browser), find(browser, "#scale").text
    find(browser, "#by-shape").click()
    assert picture(browser) != by_household
    assert "Aspect" in find(browser, "#legend").text
    ActionChains(browser).drag_and_drop_by_offset(
        find(browser, "#map"), 250, 0
    ).perform()
    assert "Parcel 1\n" in click_map(browser, 150, -100)
    for _ in range(2):
        find(browser, "#zoom-in").click()
    picture(browser)
    assert find(browser, "#scale").text != scale


def test_problems_come_first_and_nobody_is_left_out(browser, project):
    project.cut_with_trouble()
    open_report(browser, project)
    assert "Entitlements without a plot: 2." in find(browser, "#panel").text
    assert texts(browser, ".item.field > b") == ["Old", "Broken", "Good"]
    assert texts(browser, ".badge")[:2] == ["Stale", "Not cut"]
    for name, words in [
        ("cuc", "NO PLOT in Broken"),
        ("dung", "NO PLOT in Old"),
        ("binh", "STALE"),
    ]:
        search(browser, name + Keys.ENTER)
        assert words in find(browser, "#panel .error").text


def test_a_field_shows_its_figures_in_vietnamese(browser, project):
    project.cut({"A": FOUR}, "--lang", "vi", "--commune", "Xã An Hòa")
    open_report(browser, project)
    assert (
        "DỰ THẢO" in find(browser, "h1").text
        and "Xã An Hòa" in find(browser, "#place").text
    )
    find(browser, ".item.field").click()
    card = find(browser, "#panel").text
    assert "Diện tích (m²) 6.000,0" in card and "Tổng chu vi (m) 640,00 640,00" in card


def test_a_problem_shows_its_title_and_message_in_vietnamese(
    browser: webdriver.Chrome, project: Project
) -> None:
    project.cut({"A": {"An": 9000}}, "--areas", "exact", "--lang", "vi", exits=3)
    open_report(browser, project)
    heading = find(browser, ".item.field .message b").text
    assert heading.startswith("Lỗi: ") and "tiêu chuẩn" in heading.lower()
    message = find(browser, ".item.field .message").text.removeprefix(heading)
    assert "xứ đồng" in message and message.endswith("oversubscribed")


def test_markup_in_names_stays_text(browser, project):
    names = [
        "</script><script>alert(1)</script>",
        "<img src=x onerror=alert(1)>",
        "<!--<script>",
    ]
    project.cut({"<u>A</u>": dict.fromkeys(names, 2000)}, "--commune", "<u>Xã</u>")
    open_report(browser, project)
    assert sorted(search(browser, "<")) == sorted(names)
    find(browser, ".item.field").click()
    assert find(browser, "h2").text.endswith("<u>A</u>")
    assert all(name in find(browser, "#panel").text for name in names)
    assert browser.find_elements(By.CSS_SELECTOR, "img, u") == []


def test_before_and_after_have_their_figures_and_two_maps(browser, project):
    project.run_example(
        "fragmented/pipeline.toml", "--format", "html,csv", "--lang", "en"
    )
    open_report(browser, project)
    statements = table(project, "statements.csv")
    before, after = (
        sum(int(row[column]) for row in statements)
        for column in ["Plots before", "Plots"]
    )
    assert f"Plots {before:,} {after:,}" in find(browser, ".comparison").text
    assert texts(browser, "figcaption") == ["Before", "After"]
    old = picture(browser, "#before canvas")
    assert old != picture(browser)
    row = statements[0]
    search(browser, row["Household"] + Keys.ENTER)
    assert (
        f"Plots {row['Plots before']} {row['Plots']}"
        in find(browser, ".comparison").text
    )
    assert picture(browser, "#before canvas") != old


def test_every_one_of_200_000_plots_can_be_found_and_clicked(browser, project):
    lists = {f"F{f}": {f"Hộ {f}.{h}": 240 for h in range(25)} for f in range(8000)}
    project.cut(lists, "--format", "html")
    assert len(json.loads((project.out / "report.json").read_text())["fields"]) == 8000
    open_report(browser, project)
    picture(browser)
    assert "200,000" in find(browser, "#totals").text
    assert find(browser, "#hint").is_displayed()
    assert len(texts(browser, ".item.field")) == 100
    assert search(browser, "ho 7999.24") == ["Hộ 7999.24"]
    find(browser, ".item.household").click()
    assert "Hộ 7999.24" in click_map(browser) and "Parcel" in find(browser, "h2").text
    assert not find(browser, "#hint").is_displayed()
    opened = browser.execute_script(
        "return performance.getEntriesByType('navigation')[0].loadEventEnd"
    )
    size = (project.out / "report.html").stat().st_size
    print(f"{size / 1e6:.0f} MB, opened in {opened / 1e3:.1f} s")


def test_the_page_has_the_balance_and_each_statement(
    browser: webdriver.Chrome, project: Project
) -> None:
    project.run_with_site("--format", "html,csv")
    open_report(browser, project)

    def printed(row: dict[str, str]) -> str:
        item, *figures = list(row.values())[-3:]
        return " ".join([item, *(f"{float(f):,.1f}" for f in figures if f)])

    assert texts(browser, ".account tr")[1:] == [
        printed(row) for row in table(project, "balance.csv")
    ]
    assert "Land under roads (m²)" in find(browser, ".balance").text
    legend = find(browser, "#legend").text
    assert all(key in legend for key in ["Road", "Canal", "Ditch", "Grave"])
    lines = table(project, "accounts.csv")
    name = lines[0]["Household"]
    search(browser, name + Keys.ENTER)
    assert texts(browser, ".account tr")[1:] == [
        printed(row) for row in lines if row["Household"] == name
    ]
    ditch = next(
        row
        for row in table(project, "register.csv")
        if row["Land type as used"] == "DTL"
    )
    search(browser, ditch["Parcel no."] + Keys.ENTER)
    assert ditch["Note"] in find(browser, "#panel").text


def test_plots_without_access_are_listed_with_the_reason(
    browser: webdriver.Chrome, project: Project
) -> None:
    project.cut_with_one_road()
    open_report(browser, project)
    assert texts(browser, ".item.unserved b") == ["Bình"]
    assert "road" in find(browser, ".item.unserved small").text
    assert "Land under roads (m²) 500" in find(browser, ".balance").text
    find(browser, ".item.unserved").click()
    assert find(browser, "#panel .warning").text.startswith("No access: ")


@pytest.mark.parametrize("language", ["en", "vi"])
def test_the_toolbar_fits_a_phone(
    browser: webdriver.Chrome, project: Project, language: str
) -> None:
    project.run_example(
        "fragmented/pipeline.toml", "--format", "html", "--lang", language
    )
    phone = {"width": 390, "height": 844, "deviceScaleFactor": 2, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    try:
        open_report(browser, project)
        tools, zoom, caption = (
            find(browser, part).rect for part in ["#tools", "#zoom", "figcaption"]
        )
        assert (
            browser.execute_script("return document.documentElement.scrollWidth") == 390
        )
        assert tools["x"] + tools["width"] < zoom["x"]
        assert tools["y"] + tools["height"] < caption["y"]
        assert all(texts(browser, "#tools button"))
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
