//! Settings from a TOML file, with others laid over them.

use std::fs;
use std::path::Path;

use serde::de::{self, DeserializeOwned, Visitor};
use serde::{Serialize, forward_to_deserialize_any};
use toml::{Table, Value};

use super::settings::{RunKeys, Settings, given};
use crate::Failure;
use crate::failure::Action;

const FORMAT_VERSION: i64 = 1;

impl Settings {
    /// Reads a pipeline file. Its keys are the flags of `fieldcut run`, and its paths are relative
    /// to the file.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) for an unknown key or a wrong value.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, crate::Error> {
        Self::layered(Some(path.as_ref()), &Table::new())
    }

    /// The defaults, then `file`, then `overrides`: a map or a struct with the same keys, in which
    /// `None` overrides nothing. Set paths on the result instead, or they too count from the file.
    ///
    /// # Errors
    /// As for [`Self::from_file`].
    pub fn layered(file: Option<&Path>, overrides: &impl Serialize) -> Result<Self, crate::Error> {
        Ok(Self::try_layered(file, overrides)?)
    }

    /// As [`Self::layered`], with an error that can be told in any language.
    #[doc(hidden)]
    pub fn try_layered(file: Option<&Path>, overrides: &impl Serialize) -> Result<Self, Failure> {
        let usage = |message: String| match file {
            Some(file) => Failure::Usage(format!("{}: {message}", file.display()).into()),
            None => Failure::Usage(message.into()),
        };
        let mut table = Table::new();
        if let Some(file) = file {
            let bytes = fs::read(file).map_err(Failure::io(Action::Read, file))?;
            table = parse(&bytes).map_err(usage)?;
        }
        table.extend(Table::try_from(overrides).map_err(|error| usage(error.to_string()))?);
        let mut settings = from_table(table).map_err(usage)?;
        resolve_paths(
            &mut settings,
            file.and_then(Path::parent).unwrap_or(Path::new("")),
        );
        settings.file = file.map(Path::to_owned);
        Ok(settings)
    }
}

fn parse(bytes: &[u8]) -> Result<Table, String> {
    let text = str::from_utf8(bytes).map_err(|_| "a pipeline file is TOML; save it as UTF-8")?;
    let mut table: Table = (text.parse()).map_err(|error| format!("{error}").trim().to_owned())?;
    match table.remove("format-version") {
        None | Some(Value::Integer(FORMAT_VERSION)) => Ok(table),
        Some(other) => Err(format!(
            "format-version is {other}, and this fieldcut reads {FORMAT_VERSION}; install a newer one"
        )),
    }
}

fn from_table(table: Table) -> Result<Settings, String> {
    let mut keys = Keys::new(table);
    let own: RunKeys = keys.take()?;
    let settings = Settings {
        fields: own.fields,
        entitlements: own.entitlements,
        out: own.out,
        threads: own.threads,
        fresh: own.fresh,
        dry_run: own.dry_run,
        input: keys.take()?,
        rules: keys.take()?,
        cadastre: keys.take()?,
        output: keys.take()?,
        merge: keys.take_table("merge")?,
        allocate: keys.take_table("allocate")?,
        file: None,
    };
    keys.finish()?;
    Ok(settings)
}

fn resolve_paths(settings: &mut Settings, base: &Path) {
    let mut paths = vec![
        settings.fields.as_mut(),
        settings.entitlements.as_mut(),
        settings.out.as_mut(),
        settings.merge.as_mut().map(|merge| &mut merge.parcels),
    ];
    if let Some(allocate) = &mut settings.allocate {
        paths.extend([Some(&mut allocate.fields), Some(&mut allocate.holdings)]);
        paths.extend([allocate.parcels.as_mut(), allocate.wishes.as_mut()]);
    }
    for path in paths
        .into_iter()
        .flatten()
        .filter(|path| given(path).is_some())
    {
        *path = base.join(&path);
    }
}

/// A table that several structs take their keys from.
struct Keys {
    left: Table,
    known: Vec<&'static str>,
}

impl Keys {
    fn new(table: Table) -> Self {
        Self {
            left: table,
            known: Vec::new(),
        }
    }

    /// `Part` is a struct in which every member has a default.
    fn take<Part: DeserializeOwned>(&mut self) -> Result<Part, String> {
        let mut names: &[&str] = &[];
        let _ = Part::deserialize(MemberNames(&mut names));
        self.known.extend(names);
        let mut part = Table::new();
        for (key, value) in names.iter().filter_map(|key| self.left.remove_entry(*key)) {
            let value = accepted::<Part>(&key, value)?;
            part.insert(key, value);
        }
        part.try_into().map_err(|error| error.message().to_owned())
    }

    /// As [`Self::take`], from the table `[name]` if there is one.
    fn take_table<Part: DeserializeOwned>(
        &mut self,
        name: &'static str,
    ) -> Result<Option<Part>, String> {
        self.known.push(name);
        let read = |value| {
            let Value::Table(table) = value else {
                return Err(format!("write it as a table, under the line [{name}]"));
            };
            let mut keys = Self::new(table);
            let part = keys.take()?;
            keys.finish().map(|()| part)
        };
        let part = self.left.remove(name).map(read).transpose();
        part.map_err(|message| format!("in [{name}]: {message}"))
    }

    fn finish(self) -> Result<(), String> {
        let complaint = |key: &String| {
            let likeness = |known: &str| strsim::jaro_winkler(&key.to_lowercase(), known);
            let nearest = (self.known.iter()).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
            match nearest.filter(|known| likeness(known) > 0.75) {
                Some(known) => format!("unknown key `{key}`; did you mean `{known}`?"),
                None => format!(
                    "unknown key `{key}`; the keys are {}",
                    self.known.join(", ")
                ),
            }
        };
        let complaints: Vec<_> = self.left.keys().map(complaint).collect();
        match complaints.is_empty() {
            true => Ok(()),
            false => Err(complaints.join("\n")),
        }
    }
}

/// Tries a key alone, so that the error can name it. A number passes for text, as it does in a flag.
fn accepted<Part: DeserializeOwned>(key: &str, value: Value) -> Result<Value, String> {
    let attempt = |value: Value| {
        let alone = Table::from_iter([(key.to_owned(), value.clone())]);
        alone.try_into::<Part>().map(|_| value)
    };
    attempt(value.clone()).or_else(|error| {
        let is_number = value.is_integer() || value.is_float();
        let as_text = is_number.then(|| attempt(value.to_string().into()).ok());
        (as_text.flatten()).ok_or_else(|| format!("`{key} = {value}`: {}", error.message()))
    })
}

/// Learns a struct's keys from its `Deserialize`, so that no second list of them is kept.
struct MemberNames<'a>(&'a mut &'static [&'static str]);

impl<'de> de::Deserializer<'de> for MemberNames<'_> {
    type Error = de::value::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom("only the names are wanted"))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        names: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Self::Error> {
        *self.0 = names;
        self.deserialize_any(visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}
