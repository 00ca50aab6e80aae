//! Writes `maps.pdf`, with a map of each field to post in public, and `parcels.pdf`, with a sheet
//! for each parcel. A large run is split over several files, which are drawn in parallel.

mod canvas;
mod corner_markers;
mod field_map;
mod file;
mod font;
mod inset_map;
mod label;
mod neighbours;
mod page_frame;
mod parcel_sheet;
mod sketch;
mod table;
mod viewport;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use rayon::prelude::*;

use self::canvas::Canvas;
use self::neighbours::FieldIndex;
use self::page_frame::PageFrame;
use super::parcel::without_plot;
use super::phrases::Phrases;
use super::survey_grid::GridChooser;
use crate::Failure;
use crate::failure::Action;
use crate::messages::{Code, Message, msg};
use crate::model::{Outcome, Problem};
use crate::output::OutputData;
use crate::output::library_failure::library_failure;

/// A file ends after the field that brings it to about this many pages. PDF viewers become very
/// slow with much larger files.
const PAGES_IN_A_FILE: usize = 2000;

/// What differs between the maps and the parcel sheets.
struct PdfKind {
    /// The file's name without its number and extension.
    stem: &'static str,
    title: &'static str,
    /// Estimates how many pages a field takes. A field with 0 is left out.
    pages: fn(&Outcome) -> usize,
    /// Draws the pages of one field.
    draw: fn(&mut Canvas, &PageFrame, &Outcome) -> Result<(), Message>,
}

pub(in crate::output) fn write_pdf(
    data: &OutputData,
    folder: &Path,
) -> Result<Vec<Problem>, Failure> {
    let phrases = Phrases::of(data.options.lang);
    let page = PageFrame {
        language: data.options.lang,
        phrases,
        options: data.cadastre,
        field_index: FieldIndex::new(data.outcomes),
        grids: GridChooser::new(data.crs, data.options.out_crs.as_deref())
            .map_err(|why| Failure::output(folder, why))?,
    };
    let kinds = [
        PdfKind {
            stem: "maps",
            title: phrases.map_title,
            pages: |outcome| (outcome.plots().len() + without_plot(outcome).len()).div_ceil(50),
            draw: field_map::draw,
        },
        PdfKind {
            stem: "parcels",
            title: phrases.sheet_title,
            pages: |outcome| outcome.plots().len(),
            draw: parcel_sheet::draw_all,
        },
    ];
    let mut missing = BTreeSet::new();
    for kind in &kinds {
        let written: Result<Vec<_>, Failure> = split_into_files(data.outcomes, kind)
            .par_iter()
            .enumerate()
            .map(|(position, outcomes)| {
                let path = folder.join(match position {
                    0 => format!("{}.pdf", kind.stem),
                    _ => format!("{}-{}.pdf", kind.stem, position + 1),
                });
                write_file(&path, kind, &page, outcomes)
            })
            .collect();
        missing.extend(written?.into_iter().flatten());
    }
    Ok(Vec::from_iter(missing_letters(&missing)))
}

/// The fields of each file. There is always at least one file, even if it has no field.
fn split_into_files<'a>(outcomes: &'a [Outcome], kind: &PdfKind) -> Vec<Vec<&'a Outcome>> {
    let (mut files, mut current, mut pages) = (Vec::new(), Vec::new(), 0);
    for outcome in outcomes.iter().filter(|o| (kind.pages)(o) > 0) {
        if pages >= PAGES_IN_A_FILE {
            files.push(std::mem::take(&mut current));
            pages = 0;
        }
        current.push(outcome);
        pages += (kind.pages)(outcome);
    }
    files.push(current);
    files
}

/// Writes one file, with a bookmark for each field. Returns the letters that the font lacks.
fn write_file(
    path: &Path,
    kind: &PdfKind,
    page: &PageFrame,
    outcomes: &[&Outcome],
) -> Result<Vec<char>, Failure> {
    let mut canvas = Canvas::new();
    for outcome in outcomes {
        canvas.bookmark_next_page(&outcome.field.id);
        (kind.draw)(&mut canvas, page, outcome).map_err(|why| Failure::output(path, why))?;
    }
    if outcomes.is_empty() {
        page.begin_page(
            &mut canvas,
            canvas::A4_PORTRAIT,
            kind.title,
            "",
            page.phrases.nothing_cut,
        );
    }
    let missing = canvas.missing_letters();
    let bytes = canvas.finish(kind.title, page.phrases.language_tag);
    fs::write(
        path,
        bytes.map_err(|error| library_failure(path, "subsetter", error))?,
    )
    .map_err(Failure::io(Action::Write, path))?;
    Ok(missing)
}

/// The warning about letters that the font lacks, if there are any.
fn missing_letters(letters: &BTreeSet<char>) -> Option<Problem> {
    let some: String = letters.iter().take(20).collect();
    let message = msg!(
        output_pdf_letters_missing,
        count = letters.len(),
        letters = format!("{some:?}")
    );
    (!letters.is_empty()).then(|| Problem::warning(Code::PdfLettersMissing, message))
}
