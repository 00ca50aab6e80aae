//! A drawing is read as a CAD user sees it. The group codes are those of Autodesk's DXF reference.

use fieldcut::Code;

use super::{FIRST, IN_FIRST, IN_SECOND, IN_VN2000, SECOND};
use super::{closed, label, numbers, outlines, point, run, sides, square};
use crate::input::Commune;
use crate::support::{Ended, ORIGIN};

const OUTSIDE: (f64, f64) = (120.0, 30.0);
const LAYERS: &str = "0\nLAYER\n2\nFrozen\n70\n1\n62\n7\n0\nLAYER\n2\nOff\n70\n0\n62\n-7\n\
                      0\nLAYER\n2\n10\n70\n6\n62\n7\n";

/// Runs a drawing with the layers `Frozen`, `Off` and the locked `10`, and with these blocks.
fn run_whole(commune: &Commune, blocks: &[String], entities: &[String], flags: &[&str]) -> Ended {
    let section = |name, content| format!("0\nSECTION\n2\n{name}\n{content}0\nENDSEC\n");
    let file = [
        section("TABLES", format!("0\nTABLE\n2\nLAYER\n{LAYERS}0\nENDTAB\n")),
        section("BLOCKS", blocks.concat()),
        section("ENTITIES", entities.concat()),
    ];
    commune.write("a.dxf", file.concat() + "0\nEOF\n");
    commune.layer("a.dxf", &[&IN_VN2000, flags].concat())
}

/// A block whose base point is the origin of all other coordinates.
fn block(name: &str, entities: &str) -> String {
    format!(
        "0\nBLOCK\n8\n0\n2\n{name}\n70\n0\n{}{entities}0\nENDBLK\n",
        point(10, (0.0, 0.0))
    )
}

fn insert(layer: &str, name: &str, at: (f64, f64)) -> String {
    format!("0\nINSERT\n8\n{layer}\n2\n{name}\n{}", point(10, at))
}

fn attribute(tag: &str, text: &str, at: (f64, f64), groups: &str) -> String {
    format!(
        "0\nATTRIB\n8\n13\n{}40\n2\n1\n{text}\n2\n{tag}\n{groups}",
        point(10, at)
    )
}

fn with_attributes(at: (f64, f64), attributes: &[String]) -> String {
    insert("13", "mark", at) + "66\n1\n" + &attributes.concat() + "0\nSEQEND\n"
}

fn line(from: (f64, f64), to: (f64, f64)) -> String {
    format!("0\nLINE\n8\n10\n{}{}", point(10, from), point(11, to))
}

fn merge(commune: &Commune, drawing: &str, holder: &str) -> Ended {
    let flags = [
        "merge",
        "--parcels",
        drawing,
        "--holder",
        holder,
        "--out",
        "merged",
    ];
    commune.fieldcut(&[&flags[..], &IN_VN2000].concat())
}

#[test]
fn a_centred_label_belongs_where_it_is_anchored() {
    let commune = Commune::with_example("dxf-centred-label");
    commune
        .run_with("centred.dxf centred1.csv --crs EPSG:9209 --format shp")
        .exits(0);
    let boxes = Vec::from_iter(
        commune
            .features("out/plots.shp")
            .iter()
            .map(|plot| plot.geometry.envelope()),
    );
    assert_eq!(boxes.len(), 2);
    assert!(
        boxes
            .iter()
            .all(|own| own.MinX >= 590_030.0 && own.MaxX <= 590_060.0)
    );
}

#[test]
fn every_alignment_of_a_text() {
    let commune = Commune::new();
    // The letters begin in the first field, but the text labels the second.
    let aligned = |across, up, to| {
        label("13", IN_FIRST, "02") + &format!("72\n{across}\n73\n{up}\n{}", point(11, to))
    };
    let anchored = [(1, 0), (2, 0), (4, 0), (0, 1), (1, 2), (2, 3)]
        .map(|(across, up)| aligned(across, up, IN_SECOND));
    let stretched = [3, 5].map(|across| aligned(across, 0, (370.0, 0.0)));
    let (x, y) = (ORIGIN.0 + IN_SECOND.0, ORIGIN.1 + IN_SECOND.1);
    let others = [
        // For left-aligned text, the second point means nothing.
        label("13", IN_SECOND, "%%u02") + &point(11, IN_FIRST),
        label("13", IN_SECOND, "02") + "72\n1\n11\n0\n21\n0\n",
        // Mirrored text has its x negated.
        format!(
            "0\nTEXT\n8\n13\n10\n0\n20\n0\n1\n02\n72\n1\n11\n-{x}\n21\n{y}\n210\n0\n220\n0\n230\n-1\n"
        ),
    ];
    for second in anchored.into_iter().chain(stretched).chain(others) {
        let entities = [outlines(), label("13", IN_FIRST, "01"), second];
        commune.assert_clean(run(&commune, &entities, &[]).has_no_warning());
    }
}

#[test]
fn multi_line_text_with_formatting_columns_or_a_leader() {
    let commune = Commune::new();
    let mtext = |at, text| label("13", at, text).replace("TEXT", "MTEXT");
    let leader = format!(
        "0\nLEADER\n8\n10\n76\n2\n{}{}340\nA1\n",
        point(10, IN_SECOND),
        point(10, IN_FIRST)
    );
    let multileader = format!(
        "0\nMULTILEADER\n8\n13\n300\nCONTEXT_DATA{{\n290\n1\n304\n02\n{}302\nLEADER{{\n{}304\n\
         LEADER_LINE{{\n{}305\n}}\n303\n}}\n301\n}}\n",
        point(12, OUTSIDE),
        point(10, OUTSIDE),
        point(10, IN_SECOND)
    );
    let labels = [
        mtext(IN_SECOND, r"\pxqc;{\fArial|b1|i0;\C1;\H1.5x;\L02\l}\PLUC") + "71\n5\n11\n1\n21\n0\n",
        mtext(IN_SECOND, r"\SLUC/x;\S02/5400;"),
        mtext(IN_SECOND, "02") + "101\nEmbedded Object\n70\n1\n10\n1\n20\n0\n",
        mtext(IN_FIRST, "02") + "5\nA1\n" + &leader,
        multileader,
    ];
    for second in labels {
        let entities = [outlines(), label("13", IN_FIRST, "01"), second];
        commune.assert_clean(run(&commune, &entities, &[]).has_no_warning());
    }
}

#[test]
fn blocks_and_their_attributes() {
    let commune = Commune::new();
    let definition = |text, flags| {
        format!(
            "0\nATTDEF\n8\n0\n{}1\n{text}\n2\nSO\n70\n{flags}\n",
            point(10, (0.0, 0.0))
        )
    };
    let blocks = [
        block(
            "mark",
            &(definition("01", 0) + &line((-1.0, 0.0), (1.0, 0.0))),
        ),
        block("constant", &definition("02", 2)),
        block(
            "field",
            &(closed("0", SECOND) + &label("13", IN_SECOND, "02")),
        ),
        block("sheet", &insert("0", "field", (0.0, 0.0))),
    ];
    let centred = format!("70\n0\n74\n2\n{}", point(11, IN_SECOND));
    let embedded = "70\n0\n101\nEmbedded Object\n10\n1\n20\n0\n1\n02\\PLUC\n";
    let marked =
        |attributes: &[String]| closed("10", SECOND) + &with_attributes(IN_SECOND, attributes);
    let seconds = [
        marked(&[
            attribute("SO", "02", IN_FIRST, &centred),
            attribute("CU", "01", IN_SECOND, "70\n1\n"),
        ]),
        marked(&[attribute("SO", "", IN_SECOND, embedded)]),
        closed("10", SECOND) + &insert("13", "constant", IN_SECOND),
        insert("10", "sheet", (0.0, 0.0)),
    ];
    for second in seconds {
        let entities = [closed("10", FIRST), label("13", IN_FIRST, "01"), second];
        commune.assert_clean(run_whole(&commune, &blocks, &entities, &[]).has_no_warning());
    }

    let mark = |at, number, holder| {
        with_attributes(
            at,
            &[
                attribute("SO", number, at, ""),
                attribute("CHU", holder, at, ""),
            ],
        )
    };
    let entities = [
        outlines(),
        mark(IN_FIRST, "01", "An"),
        mark(IN_SECOND, "02", "Binh"),
    ];
    commune.assert_clean(&run_whole(&commune, &blocks, &entities, &[]));
    commune.assert_clean(&commune.layer("a.dxf", &["--crs", "EPSG:9209", "--field-id", "SO"]));
    merge(&commune, "a.dxf", "label")
        .exits(1)
        .says("\"01\", \"An\" lie in one outline");
    merge(&commune, "a.dxf", "CHU").exits(0);
}

#[test]
fn what_cad_hides_is_left_out() {
    let commune = Commune::with_example("dxf-frozen-layer");
    commune
        .run("frozen.dxf", "e.csv", &IN_VN2000)
        .has_no_warning()
        .reports(Code::HiddenLayers)
        .says("\"OLD\"");
    assert_eq!(commune.land_of("A"), 6000.0);
    commune
        .run(
            "frozen.dxf",
            "e.csv",
            &["--crs", "EPSG:9209", "--layer", "old"],
        )
        .exits(0);
    assert_eq!(commune.land_of("A"), 4000.0);

    let old = |layer| closed(layer, square(IN_FIRST, 15.0));
    let vertices = square(IN_FIRST, 15.0).map(|at| format!("0\nVERTEX\n8\n10\n{}", point(10, at)));
    let blocks = [
        block("inheriting", &old("0")),
        block("own", &old("10")),
        block("frozen", &old("Frozen")),
    ];
    let hidden = [
        old("OFF") + &label("Off", IN_FIRST, "02"),
        old("10") + "60\n1\n",
        old("10") + "67\n1\n",
        format!(
            "0\nPOLYLINE\n8\nFrozen\n66\n1\n70\n1\n{}0\nSEQEND\n",
            vertices.concat()
        ),
        insert("Off", "inheriting", (0.0, 0.0)),
        insert("Frozen", "own", (0.0, 0.0)),
        insert("10", "frozen", (0.0, 0.0)),
        insert("10", "own", (0.0, 0.0)) + "67\n1\n",
    ];
    for hidden in hidden {
        let ended = run_whole(&commune, &blocks, &[outlines(), numbers(), hidden], &[]);
        commune.assert_clean(ended.has_no_warning());
    }
    // A layer that is only off does not hide the parts of a block that have layers of their own.
    let entities = [insert("Off", "fields", (0.0, 0.0)), numbers()];
    commune.assert_clean(&run_whole(
        &commune,
        &[block("fields", &outlines())],
        &entities,
        &[],
    ));
}

#[test]
fn a_refusal_names_the_hidden_layers() {
    let commune = Commune::new();
    let drawings = [
        [closed("Off", FIRST), numbers()],
        [outlines(), label("Off", IN_FIRST, "01")],
        [closed("10", FIRST) + &closed("Off", SECOND), numbers()],
    ];
    for entities in drawings {
        commune.assert_refused(
            &run_whole(&commune, &[], &entities, &[]),
            &["\"Off\" are frozen or off"],
        );
    }
}

#[test]
fn leaders_dimensions_and_fills_are_no_land() {
    let commune = Commune::with_example("dxf-arrowhead-hole");
    commune
        .run("mleader.dxf", "e.csv", &IN_VN2000)
        .has_no_warning();
    assert_eq!(commune.land_of("A"), 6000.0);

    let corners = square((180.0, 15.0), 3.0);
    let [a, b, c, d] = corners;
    let edge = corners.map(|at| point(10, at)).concat();
    let annotations = [
        format!(
            "0\nLEADER\n8\n10\n71\n1\n76\n2\n{}{}",
            point(10, a),
            point(10, IN_SECOND)
        ),
        format!(
            "0\nDIMENSION\n8\n10\n2\n*D1\n70\n32\n1\n01\n{}{}{}{}",
            point(10, a),
            point(11, b),
            point(13, c),
            point(14, d)
        ),
        format!(
            "0\nSOLID\n8\n10\n{}{}{}{}",
            point(10, a),
            point(11, b),
            point(12, d),
            point(13, c)
        ),
        format!(
            "0\nHATCH\n8\n10\n100\nAcDbHatch\n2\nSOLID\n70\n1\n91\n1\n92\n2\n72\n0\n73\n1\n93\n4\n{edge}97\n0\n"
        ),
    ];
    for annotation in annotations {
        let blocks = [block("*D1", &closed("10", corners))];
        let ended = run_whole(&commune, &blocks, &[outlines(), numbers(), annotation], &[]);
        commune.assert_clean(ended.has_no_warning());
    }
}

#[test]
fn open_lines_divide_a_closed_outline_or_add_a_neighbour_to_it() {
    let commune = Commune::with_example("dxf-divider-line");
    commune.run("f.dxf", "t.csv", &IN_VN2000).has_no_warning();
    assert_eq!(
        (commune.land_of("A"), commune.land_of("B")),
        (5000.0, 3000.0)
    );

    let names = label("13", (50.0, 25.0), "A") + &label("13", (50.0, 65.0), "B");
    let rectangle = |north| {
        closed(
            "10",
            [(0.0, 0.0), (100.0, 0.0), (100.0, north), (0.0, north)],
        )
    };
    let three_sides = line((0.0, 50.0), (0.0, 80.0))
        + &line((0.0, 80.0), (100.0, 80.0))
        + &line((100.0, 80.0), (100.0, 50.0));
    let drawings = [
        rectangle(80.0) + &line((-5.0, 50.0), (105.0, 50.0)),
        rectangle(80.0) + &line((0.001, 50.0), (40.0, 50.0)) + &line((40.0, 50.0), (99.999, 50.0)),
        rectangle(50.0) + &three_sides,
    ];
    for lines in drawings {
        run(&commune, &[lines, names.clone()], &[]);
        commune.run("a.dxf", "t.csv", &IN_VN2000).has_no_warning();
        assert_eq!(
            (commune.land_of("A"), commune.land_of("B")),
            (5000.0, 3000.0)
        );
    }
}

#[test]
fn a_line_with_a_label_on_one_side_only_divides_nothing_and_is_reported() {
    let commune = Commune::new();
    let entities = [outlines(), numbers(), line((180.0, 0.0), (180.0, 60.0))];
    commune.assert_clean(run(&commune, &entities, &[]).reports(Code::LineAcrossField));
}

#[test]
fn two_labels_in_one_outline_are_refused_with_the_gap_that_joins_them() {
    let commune = Commune::with_example("dxf-two-holders-joined");
    merge(&commune, "f.dxf", "label")
        .exits(1)
        .says("\"H2\", \"H3\"")
        .says("0.020 short of the next at (590040, 2270049.98)");
    assert!(!commune.path("merged").exists());

    let names = label("13", (170.0, 30.0), "01") + &label("13", IN_SECOND, "02");
    let short = line((180.0, 0.3), (180.0, 60.0));
    for outline in [closed("10", SECOND), sides("10", SECOND)] {
        let ended = run(&commune, &[outline, short.clone(), names.clone()], &[]);
        commune.assert_refused(&ended, &["0.300 short of the next at (590180, 2270000.3)"]);
    }
}

#[test]
fn a_drawing_whose_lines_are_out_of_step_is_refused_with_the_line() {
    let commune = Commune::new();
    let ended = run(
        &commune,
        &[label("13", IN_FIRST, "01\nLUC"), outlines()],
        &[],
    );
    commune.assert_refused(&ended, &["line 17 should be a group code"]);
}
