//! `maps.pdf`, a map of each field to post, and `parcels.pdf`, a sheet for each parcel.

mod canvas;
mod file;
mod font;
mod form;
mod label;
mod locator;
mod map;
mod neighbours;
mod pegs;
mod plan;
mod sheet;
mod sketch;
mod table;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use rayon::prelude::*;

use self::canvas::Canvas;
use self::form::Form;
use self::neighbours::Surroundings;
use super::grids::Grids;
use super::parcel::waiting;
use super::phrases::Phrases;
use crate::Error;
use crate::model::{Outcome, Problem};
use crate::output::OutputData;

/// A file ends with the field that takes it to about this many pages: viewers choke on far more.
const PAGES_IN_A_FILE: usize = 2000;

/// One kind of file.
struct Series {
    stem: &'static str,
    title: &'static str,
    /// About how many pages a field takes; 0 leaves it out.
    pages: fn(&Outcome) -> usize,
    draw: fn(&mut Canvas, &Form, &Outcome) -> Result<(), String>,
}

pub(in crate::output) fn write_pdf(
    data: &OutputData,
    folder: &Path,
) -> Result<Vec<Problem>, Error> {
    let say = Phrases::of(data.options.lang);
    let form = Form {
        say,
        options: data.cadastre,
        surroundings: Surroundings::new(data.outcomes),
        grids: Grids::new(data.crs, data.options.out_crs.as_deref())
            .map_err(|why| Error::output(folder, why))?,
    };
    let all_series = [
        Series {
            stem: "maps",
            title: say.map_title,
            pages: |outcome| (outcome.plots().len() + waiting(outcome).len()).div_ceil(50),
            draw: map::draw,
        },
        Series {
            stem: "parcels",
            title: say.sheet_title,
            pages: |outcome| outcome.plots().len(),
            draw: sheet::draw_all,
        },
    ];
    let mut missing = BTreeSet::new();
    for series in &all_series {
        let written: Result<Vec<_>, Error> = volumes(data.outcomes, series)
            .par_iter()
            .enumerate()
            .map(|(position, outcomes)| {
                let path = folder.join(match position {
                    0 => format!("{}.pdf", series.stem),
                    _ => format!("{}-{}.pdf", series.stem, position + 1),
                });
                write_volume(&path, series, &form, outcomes)
            })
            .collect();
        missing.extend(written?.into_iter().flatten());
    }
    Ok(Vec::from_iter(missing_letters(&missing)))
}

/// The fields of each file. There is always a first file.
fn volumes<'a>(outcomes: &'a [Outcome], series: &Series) -> Vec<Vec<&'a Outcome>> {
    let (mut volumes, mut current, mut pages) = (Vec::new(), Vec::new(), 0);
    for outcome in outcomes.iter().filter(|o| (series.pages)(o) > 0) {
        if pages >= PAGES_IN_A_FILE {
            volumes.push(std::mem::take(&mut current));
            pages = 0;
        }
        current.push(outcome);
        pages += (series.pages)(outcome);
    }
    volumes.push(current);
    volumes
}

/// Gives the letters that the font lacks.
fn write_volume(
    path: &Path,
    series: &Series,
    form: &Form,
    outcomes: &[&Outcome],
) -> Result<Vec<char>, Error> {
    let mut canvas = Canvas::new();
    for outcome in outcomes {
        canvas.bookmark_next_page(&outcome.field.id);
        (series.draw)(&mut canvas, form, outcome).map_err(|why| Error::output(path, why))?;
    }
    if outcomes.is_empty() {
        form.begin_page(
            &mut canvas,
            canvas::A4_UPRIGHT,
            series.title,
            "",
            form.say.nothing_cut,
        );
    }
    let missing = canvas.missing_letters();
    let bytes = canvas.finish(series.title, form.say.language);
    fs::write(path, bytes.map_err(|why| Error::output(path, why))?)
        .map_err(Error::io("write", path))?;
    Ok(missing)
}

fn missing_letters(letters: &BTreeSet<char>) -> Option<Problem> {
    let some: String = letters.iter().take(20).collect();
    let message = format!(
        "the PDF font lacks {} letters, such as {some:?}, and prints boxes for them; \
         the report page and the tables show them",
        letters.len()
    );
    (!letters.is_empty()).then(|| Problem::warning("pdf-letters-missing", message))
}
