//! What the commands print in Vietnamese, and what stays the same for programs that read it.

use std::fs;

use fieldcut::Code;
use serde_json::Value;

use crate::support::{Ended, Scratch, field, rectangle};

const RUN: &str = "run --fields fields.geojson --entitlements table.csv --out out";
const PIPELINE: &str = "fields = 'fields.geojson'\nentitlements = 'table.csv'\nout = 'out'\n";

/// Field A of one hectare with two households. If asked, also a field whose outline crosses itself.
fn commune(with_bad_field: bool) -> Scratch {
    let mut fields = vec![rectangle("A", 0.0, 100.0, 100.0)];
    let mut table = "field_id,household,area\nA,An,4000\nA,Bình,6000\n".to_owned();
    if with_bad_field {
        let crossed = [(200.0, 0.0), (300.0, 0.0), (200.0, 100.0), (300.0, 100.0)];
        fields.push(field("B", &[&crossed]));
        table += "B,Cúc,5000\n";
    }
    Scratch::with_inputs(&fields, &table)
}

/// Runs `line` with `FIELDCUT_LANG` set to `variable`. An empty variable counts as not set.
fn call(scratch: &Scratch, variable: &str, line: &str) -> Ended {
    let mut command = scratch.command();
    command.env("FIELDCUT_LANG", variable);
    let output = command.args(line.split_whitespace()).output().unwrap();
    Ended {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Fails on a common English word that is not part of a flag, a key or a code.
#[track_caller]
fn assert_no_english(text: &str) {
    let english = "the of and or is are not with for from to no has was default usage options \
                   arguments commands print possible values invalid file dir fields plots alias";
    let is_in_word = |letter: char| letter.is_alphanumeric() || "-_./`\\".contains(letter);
    let english = Vec::from_iter(english.split(' '));
    for word in text.to_lowercase().split(|letter| !is_in_word(letter)) {
        assert!(!english.contains(&word), "{word:?} is in:\n{text}");
    }
}

fn documents_language(scratch: &Scratch) -> Value {
    scratch.json("out/report.json")["settings"]["lang"].take()
}

#[test]
fn printing_follows_the_flag_then_the_variable_then_the_pipeline_file() {
    let (english, vietnamese) = ("1 of 1 field cut", "Đã chia 1 trong số 1 xứ đồng");
    for (line, variable, key, printed, documents) in [
        ("run p.toml", "", "en", english, "en"),
        ("run p.toml", "", "vi", vietnamese, "vi"),
        ("run p.toml", "vi", "en", vietnamese, "en"),
        ("run p.toml", "en", "vi", english, "vi"),
        ("run p.toml --lang en", "vi", "vi", english, "en"),
        ("run --fresh p.toml --lang=vi", "en", "en", vietnamese, "vi"),
        ("--lang vi run p.toml", "en", "en", vietnamese, "vi"),
    ] {
        let scratch = commune(false);
        scratch.write("p.toml", format!("{PIPELINE}lang = '{key}'"));
        call(&scratch, variable, line).exits(0).says(printed);
        assert_eq!(documents_language(&scratch), documents, "{line} {variable}");
    }
}

#[test]
fn each_pipeline_file_prints_in_its_own_language_even_if_it_is_refused() {
    let scratch = commune(false);
    scratch.write("a.toml", format!("{PIPELINE}lang = 'vi'"));
    scratch.write("b.toml", PIPELINE);
    scratch.write("c.toml", "lang = 'vi'\nareas = ");
    let ended = call(&scratch, "", "run a.toml b.toml c.toml");
    ended.exits(3).says("pipeline a.toml\n").says("Đã chia 1");
    ended.says("error: b.toml: ").says("of an earlier pipeline");
    let refusal = |variable| call(&scratch, variable, "run c.toml").stderr;
    assert!(ended.stderr.ends_with(&refusal("vi")), "{}", ended.stderr);
    assert_ne!(refusal("vi"), refusal("en"));
}

#[test]
fn the_variable_changes_no_written_file() {
    let written = |variable| {
        let scratch = commune(false);
        call(&scratch, variable, &format!("{RUN} --format csv,geojson")).exits(0);
        ["out/register.csv", "out/plots.geojson"].map(|name| scratch.read(name))
    };
    assert_eq!(written("vi"), written("en"));
}

#[test]
fn a_wrong_variable_is_a_warning_and_a_wrong_flag_an_error() {
    let scratch = commune(false);
    let ended = call(&scratch, "fr", RUN);
    ended.exits(0).says("warning: FIELDCUT_LANG is \"fr\"");
    ended.says("hãy đặt là en hoặc vi").says("1 of 1 field cut");
    (call(&scratch, "vi", "verify out --lang fr").exits(2)).says("hãy viết en hoặc vi");
    call(&scratch, "", "verify out --lang").exits(2);
}

#[test]
fn what_programs_read_is_the_same_in_both_languages() {
    let [english, vietnamese] = ["en", "vi"].map(|variable| {
        let scratch = commune(true);
        let ended = call(&scratch, variable, &format!("{RUN} --json"));
        ended.exits(3).reports(Code::InvalidOutline);
        // Of a problem, programs read the severity at its start and the code at its end.
        let frame = |line: &str| match line.split_once(':').zip(line.rsplit_once(' ')) {
            Some(((severity, _), (_, code))) => format!("{severity} {code}"),
            None => line.to_owned(),
        };
        let log = Vec::from_iter(ended.stderr.lines().map(frame));
        let mut line: Value = serde_json::from_str(&ended.stdout).unwrap();
        line["seconds"].take();
        let refusal = call(&scratch, variable, "run absent.toml --json").stdout;
        let verdict = call(&scratch, variable, "verify out --json").stdout;
        let problems = scratch.json("out/report.json")["problems"].take();
        (log, line, refusal, verdict, problems)
    });
    assert_eq!(english, vietnamese);
    for line in ["stage cut", "progress 2/2", "error [invalid-outline]"] {
        assert!(vietnamese.0.iter().any(|logged| logged == line), "{line}");
    }
    assert!(vietnamese.2.contains("cannot read absent.toml"));
}

#[test]
fn instances_and_their_solutions_are_data() {
    let scratch = Scratch::new();
    let instance = call(&scratch, "vi", "generate instance -n 5").stdout;
    assert_eq!(
        instance,
        call(&scratch, "", "generate instance --n 5").stdout
    );
    scratch.write("a.txt", "2 2 1  1 1");
    (call(&scratch, "vi", "solve a.txt").exits(0)).says("a: peri-sum 8.000000, optimal (bound");
}

#[test]
fn a_dry_run_has_a_translated_table_with_straight_columns() {
    let scratch = commune(false);
    let line = format!("{RUN} --dry-run");
    call(&scratch, "en", &line).exits(0).says(concat!(
        "\nfield  status   plots      area m²  entitled m²    scale\n",
        "A      cut          2      10000.0      10000.0   1.0000\n\n",
    ));
    let ended = call(&scratch, "vi", &line);
    ended.exits(0).says(concat!(
        "\nxứ đồng  tình trạng  số thửa  diện tích m²  tiêu chuẩn m²    hệ số\n",
        "A        chia được         2       10000,0        10000,0   1,0000\n\n",
    ));
    assert_no_english(ended.stdout.split("\n\n").last().unwrap());
}

#[test]
fn every_command_gives_its_summary_in_vietnamese() {
    let scratch = Scratch::new();
    for (line, words) in [
        (
            "generate --lang vi fragmented --households 12 --out c",
            "gồm 12 hộ",
        ),
        ("generate --households 12 --out d --lang vi", "suất ruộng"),
        (
            "merge --parcels c/parcels.geojson --holder household --out m --lang vi",
            "Đã dồn",
        ),
        (
            "--lang vi allocate --fields m/fields.gpkg --holdings m/holdings.csv --out e.csv \
          --parcels c/parcels.geojson",
            "Khoảng cách bình quân",
        ),
        ("run c/pipeline.toml --lang vi", "Trước và sau dồn đổi"),
        (
            "run c/pipeline.toml --lang vi",
            "giữ nguyên như lần chạy trước",
        ),
        ("verify c/out --lang vi", ": 0 lỗi"),
    ] {
        assert_no_english(&call(&scratch, "", line).exits(0).says(words).stdout);
    }
}

#[test]
fn problems_and_faults_are_in_vietnamese_before_their_codes() {
    let scratch = commune(true);
    let ended = call(&scratch, "vi", RUN);
    ended.exits(3).says("error: xứ đồng B: ");
    assert_no_english(&ended.reports(Code::InvalidOutline).stderr);

    let plots = scratch.read("out/plots.geojson");
    scratch.write("out/plots.geojson", plots.replace("Bình", "Dũng"));
    let ended = call(&scratch, "vi", "verify out");
    assert_no_english(
        &ended
            .exits(1)
            .says("plots.geojson: ")
            .says(": 1 lỗi")
            .stdout,
    );
}

#[test]
fn errors_are_in_vietnamese_after_the_english_prefix() {
    let scratch = Scratch::new();
    scratch.write("taken", "");
    scratch.write("bad.txt", "2 1 2  1 x");
    for (line, code, words) in [
        ("verfy", 2, "có phải bạn muốn viết verify?"),
        ("--lang vi", 2, "cần có một lệnh"),
        ("run --feilds a", 2, "không nhận tham số '--feilds'"),
        ("run --out", 2, "chưa nhập giá trị cho '--out <THƯ_MỤC>'"),
        ("run --out a --out b", 2, "một lần"),
        ("run --fresh=yes", 2, "thừa giá trị 'yes'"),
        ("run --track-width 3,500", 2, "hãy viết 3500 hoặc 3.500"),
        ("run --threads=-1", 2, "số nguyên không âm"),
        (
            "run --objective square",
            2,
            "peri-sum, peri-max, aspect-ratio",
        ),
        ("run --strip-width 9", 2, "không phải là khoảng bề rộng"),
        (
            "run a.toml b.toml --out c",
            2,
            "không thể dùng chung một --out",
        ),
        ("merge --holder h", 2, "Cách dùng: fieldcut merge"),
        ("allocate --tolerance x", 2, "phần trăm"),
        (
            "merge --parcels p --holder h --out m --max-field nan",
            2,
            "NaN",
        ),
        (
            "generate --out a commune",
            2,
            "không thể dùng lệnh 'commune'",
        ),
        ("solve a --effort 2 --time-limit 3", 2, "cùng với"),
        ("completions sh", 2, "các giá trị: bash"),
        ("solve bad.txt", 1, "bad.txt: dòng 1"),
        ("solve absent.txt", 1, "không có tệp hoặc thư mục này"),
        ("manual --out taken/man", 1, "không thể ghi vào taken/man"),
    ] {
        let ended = call(&scratch, "vi", line);
        assert_no_english(&ended.exits(code).says(words).stderr);
        assert!(ended.stderr.starts_with("error: "), "{}", ended.stderr);
    }
}

#[test]
fn the_help_and_the_man_pages_are_in_vietnamese() {
    let scratch = Scratch::new();
    call(&scratch, "", "manual --out man --lang vi").exits(0);
    let mut pages = 0;
    for file in fs::read_dir(scratch.path("man")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        let page = scratch.read(&format!("man/{name}"));
        assert_no_english(&page);
        assert!(page.contains(".SH TÊN\n") && page.contains(".SH CÚ PHÁP\n"));

        // The page `fieldcut-generate-commune.1` is that of the command `generate commune`.
        let command = name["fieldcut".len()..name.len() - ".1".len()].replace('-', " ");
        let help = call(&scratch, "vi", &format!("{command} -h"));
        help.exits(0).says("Cách dùng: fieldcut").says("--lang");
        assert_no_english(&help.stdout);
        let other_way = call(&scratch, "", &format!("help {command} --lang vi"));
        assert_eq!(other_way.stdout, help.stdout);
        pages += 1;
    }
    assert!(pages >= 12, "{pages}");
    (call(&scratch, "vi", "completions fish").exits(0)).says("Chỉ in lỗi");
    let version = call(&scratch, "vi", "-V").stdout;
    assert_eq!(version, format!("fieldcut {}\n", env!("CARGO_PKG_VERSION")));
}
