//! Stops publishing after each of its steps, and checks that the next run recovers. These steps
//! are too short for a test of the binary to hit them with a signal.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::file_system::{create_parent, list_files};
use super::{Journal, Manifest, OutputFolder, atomic_swap};
use crate::store::{REPORT, load_state, write_files};

const OLD: [&str; 3] = ["a", "gone/b", REPORT];
const NEW: [&str; 3] = ["a", "come/c", REPORT];

fn write(folder: &Path, names: &[&str], text: &str) {
    for path in names.iter().map(|name| folder.join(name)) {
        create_parent(&path)
            .and_then(|()| fs::write(&path, text))
            .unwrap();
    }
}

/// Each visible file as `name=text`.
fn listing(folder: &Path) -> String {
    let names = list_files(folder).unwrap();
    let visible = names.iter().filter(|name| !name.starts_with('.'));
    let line = |name| format!("{name}={}", fs::read_to_string(folder.join(name)).unwrap());
    Vec::from_iter(visible.map(line)).join(" ")
}

/// A folder with the old result and two files of the user's, left just after the commit.
fn committed() -> (TempDir, PathBuf, Journal) {
    let scratch = TempDir::new().unwrap();
    let out = scratch.path().join("out");
    write(&out, &["mine/x", "mine/y"], "0");
    let old = |staging: &Path| {
        write(staging, &OLD, "old");
        Ok(())
    };
    write_files(&out, "run", &[], old).unwrap();
    let folder = OutputFolder::open(&out, "run").unwrap();
    write(&folder.staging(), &NEW, "new");
    let plan = folder.plan(&folder.status(), Manifest::default(), &[], &[], false);
    let journal = (plan.unwrap().commit(folder.path(), ".fieldcut/run.json")).unwrap();
    (scratch, out, journal)
}

/// What the next run finds once it has opened the folder.
fn recovered(scratch: &TempDir, out: &Path) -> String {
    let status = OutputFolder::open(out, "run").unwrap().status();
    assert!(status.altered.is_empty() && status.manifest.unwrap().lists("come/c"));
    assert_eq!(scratch.path().read_dir().unwrap().count(), 1);
    assert!(!out.join("gone").exists());
    listing(out)
}

#[test]
fn every_step_of_the_exchange_shows_a_whole_result_and_can_be_taken_up() {
    let old = "a=old gone/b=old mine/x=0 mine/y=0 report.json=old";
    let new = "a=new come/c=new mine/x=0 mine/y=0 report.json=new";
    for done in 0..=5 {
        let (scratch, out, journal) = committed();
        let spare = atomic_swap::spare_path(&out).unwrap();
        let steps: [&dyn Fn() -> std::io::Result<()>; 5] = [
            &|| fs::create_dir(&spare),
            &|| atomic_swap::prepare(&out, &spare, &journal),
            &|| atomic_swap::exchange(&out, &spare),
            &|| journal.install(&spare).map_err(|error| error.cause),
            &|| atomic_swap::exchange(&out, &spare),
        ];
        steps[..done].iter().for_each(|step| step().unwrap());
        assert_eq!(listing(&out), if done < 3 { old } else { new });
        assert_eq!(recovered(&scratch, &out), new);
    }
}

#[test]
fn what_the_user_does_on_either_side_of_an_exchange_stands() {
    let (scratch, out, journal) = committed();
    let spare = atomic_swap::spare_path(&out).unwrap();
    let save = |name: &str, text: &str| {
        crate::store::write_file(&out.join(name), text.as_bytes()).unwrap()
    };
    fs::create_dir(&spare).unwrap();
    atomic_swap::prepare(&out, &spare, &journal).unwrap();
    save("mine/x", "1");
    write(&out, &["both", "more/z"], "1");
    fs::create_dir(out.join("empty")).unwrap();
    atomic_swap::exchange(&out, &spare).unwrap();
    save("both", "2");
    fs::remove_file(out.join("mine/y")).unwrap();
    let expected = "a=new both=2 both.recovered-1=1 come/c=new mine/x=1 more/z=1 report.json=new";
    assert_eq!(recovered(&scratch, &out), expected);
    assert!(out.join("empty").is_dir());
}

#[test]
fn a_leftover_spare_spills_nothing_into_a_folder_that_was_made_anew() {
    let (scratch, out, journal) = committed();
    let spare = atomic_swap::spare_path(&out).unwrap();
    fs::create_dir(&spare).unwrap();
    atomic_swap::prepare(&out, &spare, &journal).unwrap();
    fs::remove_dir_all(&out).unwrap();
    drop(OutputFolder::open(&out, "run").unwrap());
    assert_eq!(scratch.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_new_file_that_cannot_arrive_puts_the_old_result_back() {
    let (scratch, out, journal) = committed();
    // A broken link lets the old files leave, and makes the installing fail.
    std::os::unix::fs::symlink("nowhere", out.join("come")).unwrap();
    assert!(journal.install(&out).unwrap_err().is_undone);
    fs::remove_file(out.join("come")).unwrap();
    let old = "a=old gone/b=old mine/x=0 mine/y=0 report.json=old";
    assert_eq!(listing(&out), old);
    assert_eq!(
        recovered(&scratch, &out),
        "a=new come/c=new mine/x=0 mine/y=0 report.json=new"
    );
}

#[test]
fn a_run_that_was_killed_while_it_moved_files_is_taken_up() {
    let (scratch, out, _) = committed();
    write(&out, &[".fieldcut/replaced/1/a"], "old");
    for name in OLD {
        fs::remove_file(out.join(name)).unwrap();
    }
    fs::rename(out.join(".fieldcut/staging/a"), out.join("a")).unwrap();
    assert!(load_state(&out).is_err_and(|error| error.to_string().contains("interrupted")));
    assert_eq!(
        recovered(&scratch, &out),
        "a=new come/c=new mine/x=0 mine/y=0 report.json=new"
    );
    assert!(!out.join(".fieldcut/replaced").exists());
}

#[test]
fn the_records_of_an_interrupted_run_in_format_1_are_taken_up() {
    use std::os::unix::fs::MetadataExt;

    let (scratch, out, _) = committed();
    let journal = r#"{"format_version": 1, "remove": ["gone/b"],
                      "install": ["a", "come/c", ".fieldcut/run.json", "report.json"]}"#;
    write(&out, &[".fieldcut/journal.json"], journal);
    let spare = scratch.path().join(".out.fieldcut-spare");
    write(&spare, &["mirrored", "added"], "1");
    let inode = spare.join("mirrored").metadata().unwrap().ino();
    let mirrored = format!(r#"{{"format_version": 1, "entries": [["mirrored", {inode}]]}}"#);
    write(&spare, &[".fieldcut/mirrored.json"], &mirrored);
    let expected = "a=new added=1 come/c=new mine/x=0 mine/y=0 report.json=new";
    assert_eq!(recovered(&scratch, &out), expected);
}
