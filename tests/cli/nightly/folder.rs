//! A run must not lose the user's own files in its output folder, nor the user's edits of its files.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use fieldcut::Code;

use super::{assert_tidy, files, published};
use crate::run::{TABLE, commune};

#[test]
fn the_folder_stays_itself_and_only_our_old_files_go() {
    let scratch = commune();
    scratch.write("real/plots.qgz", "a project");
    scratch.write("real/photos/dike.jpg", "a photo");
    symlink("photos/dike.jpg", scratch.path("real/latest.jpg")).unwrap();
    symlink("real", scratch.path("out")).unwrap();
    fs::set_permissions(scratch.path("real"), Permissions::from_mode(0o750)).unwrap();
    let identities = || {
        ["out", "real", "real/photos", "real/latest.jpg"].map(|name| {
            let metadata = scratch.path(name).symlink_metadata().unwrap();
            (metadata.ino(), metadata.mode())
        })
    };
    let before = identities();

    scratch
        .cut(&["--format", "shp,kml", "--track-width", "2"])
        .exits(0);
    scratch.cut(&["--format", "geojson"]).exits(0);
    let expected = ".fieldcut/state changes.csv latest.jpg photos/dike.jpg plots.geojson plots.qgz \
                    report.json";
    assert!(published(&scratch).keys().eq(expected.split(' ')));
    assert_eq!(identities(), before);
    assert_tidy(&scratch);
}

#[test]
fn files_that_are_added_during_runs_survive() {
    let scratch = commune();
    scratch.write("out/inbox/0", "0");
    let done = AtomicBool::new(false);
    let count = std::thread::scope(|scope| {
        let writer = scope.spawn(|| {
            let names = (1..20_000).take_while(|_| !done.load(SeqCst));
            let written = names.filter(|n| {
                std::thread::sleep(std::time::Duration::from_millis(2));
                fs::write(scratch.path(&format!("out/inbox/{n}")), "mine").is_ok()
            });
            written.count()
        });
        let ends = [(); 4].map(|()| scratch.cut(&["--fresh", "--format", "shp"]).code);
        done.store(true, SeqCst);
        assert_eq!(ends, [Some(0); 4]);
        writer.join().unwrap()
    });
    assert_eq!(files(&scratch.path("out/inbox")).len(), count + 1);
}

#[test]
fn the_result_may_go_into_the_working_folder_beside_the_inputs() {
    let scratch = commune();
    let here = [
        "run",
        "--fields=fields.geojson",
        "--entitlements=table.csv",
        "--out=.",
    ];
    scratch.fieldcut(&here).exits(0);
    scratch.fieldcut(&here).exits(0).says("2 kept");
    assert_eq!(scratch.read("table.csv"), TABLE);
    assert_eq!(scratch.features("plots.gpkg").len(), 4);
}

#[test]
fn an_input_is_never_overwritten() {
    let scratch = commune();
    scratch.write("out/plots.geojson", scratch.read("fields.geojson"));
    symlink("out/plots.geojson", scratch.path("link.geojson")).unwrap();
    let before = files(&scratch.path("out"));
    for fields in ["--fields=out/plots.geojson", "--fields=link.geojson"] {
        let run = [
            "run",
            fields,
            "--entitlements=table.csv",
            "--out=out",
            "--fresh",
        ];
        scratch
            .fieldcut(&run)
            .exits(1)
            .says("this input would be overwritten");
        assert!(files(&scratch.path("out")) == before);
    }
}

#[test]
fn a_users_file_with_the_name_of_ours_is_not_overwritten() {
    let scratch = commune();
    scratch.write("out/plots.gpkg", "mine");
    scratch.cut(&[]).exits(1).says("plots.gpkg").says("--fresh");
    assert!(files(&scratch.path("out")).keys().eq(["plots.gpkg"]));
    scratch
        .cut(&["--fresh"])
        .exits(0)
        .says(".fieldcut/set-aside/1");
    assert_eq!(scratch.read("out/.fieldcut/set-aside/1/plots.gpkg"), "mine");
}

#[test]
fn edited_and_lost_files_are_written_again_and_the_edit_is_set_aside() {
    let scratch = commune();
    scratch.cut(&[]).exits(0);
    let before = published(&scratch);
    scratch.write("out/plots.dbf", "edited");
    scratch.write("out/plots.qix", "an index of the edited layer");
    fs::remove_file(scratch.path("out/plots.gpkg")).unwrap();
    scratch
        .cut(&[])
        .exits(0)
        .says("2 kept")
        .reports(Code::FilesSetAside);
    assert!(published(&scratch) == before);
    let aside = files(&scratch.path("out/.fieldcut/set-aside/1"));
    assert_eq!(aside["plots.dbf"], b"edited");
    assert!(aside["plots.shp"] == before["plots.shp"]);
}
