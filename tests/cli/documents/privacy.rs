//! No identity or phone number gets into a file that is posted. The PDFs are read in `tests/browser`.

use super::rows;
use crate::support::{Scratch, rectangle};

const NUMBERS: [&str; 4] = ["036085001234", "036085009999", "0912 345 678", "162345678"];

#[test]
fn names_notes_and_messages_lose_their_numbers_and_namesakes_stay_apart() {
    let [first, second, phone, in_field] = NUMBERS;
    let fields = [
        rectangle("A", 0.0, 50.0, 40.0),
        rectangle("B", 60.0, 50.0, 40.0),
        rectangle(&format!("C {in_field}"), 120.0, 50.0, 40.0),
    ];
    // The last row has no area, so a message quotes it.
    let table = format!(
        "field_id,household,area,note\nA,An {first},1000,call {phone}\nA,An {second},1000,\n\
         B,Cúc,2000,\nB,Dung {phone},0,\n"
    );
    let scratch = Scratch::with_inputs(&fields, &table);
    scratch
        .cut(&[
            "--format",
            "html,dxf,kml,csv,geojson",
            "--commune",
            &format!("Xã {phone}"),
        ])
        .exits(0);
    for name in ["report.html", "plots.dxf", "plots.kml"] {
        let text = scratch.read(&format!("out/{name}"));
        assert!(
            NUMBERS.iter().all(|number| !text.contains(number)),
            "{name}"
        );
        assert!(text.contains("An ***"), "{name}");
    }
    let page = scratch.read("out/report.html");
    assert!(page.contains("An *** (1)") && page.contains("An *** (2)") && page.contains("C ***"));
    assert!(
        scratch
            .read("out/report.json")
            .contains(&format!("Dung {phone}"))
            && page.contains("Dung ***")
    );
    // The office's own files keep them.
    assert!(scratch.read("out/plots.geojson").contains(phone));
    assert!(
        rows(&scratch, "statements")[0]
            .text("Household")
            .contains(first)
    );
    scratch.fieldcut(&["verify", "out"]).exits(0);
}
