//! Turns the message catalogue into Rust items, and computes a hash of the source.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

#[path = "src/messages/syntax.rs"]
mod syntax;

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |name: &str, text: &str| fs::write(out.join(name), text).expect(name);
    let english = catalogue("en");
    write("en.ftl", &english);
    write("vi.ftl", &catalogue("vi"));
    write("ids.rs", &id_structs(&english));
    println!(
        "cargo::rustc-env=FIELDCUT_BUILD_HASH={:016x}",
        source_hash()
    );
}

/// All files of one language as one text. A syntax error stops the build.
fn catalogue(language: &str) -> String {
    let mut whole = String::new();
    for file in files_under(&Path::new("messages").join(language)) {
        let text = fs::read_to_string(&file).expect("a catalogue file is UTF-8");
        if let Err(error) = syntax::value_names(&text) {
            panic!("{}: {error}", file.display());
        }
        whole += &text;
        whole.push('\n');
    }
    whole
}

/// One struct for each message, with one field for each of its values. `msg!` builds this struct,
/// so the compiler refuses an unknown message and a missing or unknown value.
fn id_structs(english: &str) -> String {
    let messages = syntax::value_names(english).unwrap_or_else(|error| panic!("{error}"));
    let mut code = String::new();
    for (id, names) in messages {
        let fields = String::from_iter(names.iter().map(|name| format!("pub {name}: (), ")));
        writeln!(code, "pub struct {id} {{ {fields}}}").expect("a String takes any write");
    }
    code
}

/// Changes whenever the code, the texts or a dependency changes. A run then knows that the files
/// in an output folder were made by another writer.
fn source_hash() -> u64 {
    let mut hasher = DefaultHasher::new();
    for root in ["src", "messages", "Cargo.lock"].map(Path::new) {
        if root.exists() {
            println!("cargo::rerun-if-changed={}", root.display());
            for file in files_under(root) {
                fs::read(&file).expect("a source file").hash(&mut hasher);
            }
        }
    }
    hasher.finish()
}

fn files_under(path: &Path) -> BTreeSet<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| files_under(&entry.expect("a source folder").path()))
            .collect(),
        Err(_) => BTreeSet::from([path.to_owned()]),
    }
}
