//! The pages of `maps.pdf`: an A3 map of one field, to be posted in public.
//!
//! The map with the labelled parcels is on the left. On the right are the list of parcels, an inset
//! map if there is space, and the places to sign. A long list continues on further pages.

use geo::{BoundingRect, Coord, MultiPolygon, Rect};

use super::canvas::{A3_LANDSCAPE, Canvas, INK, Pen, RED, TextStyle};
use super::corner_markers::CornerMarkers;
use super::map_extras::{self, LEGEND_HEIGHT};
use super::page_frame::{PageFrame, SIGNATURES_HEIGHT, below};
use super::table::{self, PdfColumn, PdfRow};
use super::viewport::Viewport;
use super::{inset_map, label};
use crate::messages::Message;
use crate::model::{Corridor, Outcome, Severity, without_personal_numbers};
use crate::output::documents::palette::{PALETTE, corridor_colour};
use crate::output::documents::parcel::{Holder, Parcel, stale_notice, without_plot};
use crate::output::documents::phrases::{Phrases, fill};
use crate::output::documents::stakeout_field::StakeoutField;
use crate::output::documents::survey_grid;

const INSET_HEIGHT: f64 = 190.0;
/// A field with more corners shows no corner numbers, because they would cover the names.
const MAX_CORNERS_NUMBERED: usize = 250;
/// The gap between two columns, in points.
const GUTTER: f64 = 18.0;

/// Draws all pages of one field.
pub(super) fn draw(
    canvas: &mut Canvas,
    page: &PageFrame,
    outcome: &Outcome,
) -> Result<(), Message> {
    let phrases = page.phrases;
    let (id, sheet) = (&outcome.field.id, &page.options.map_sheet);
    let subject = format!("{} {id}  ·  {} {sheet}", phrases.field, phrases.map_sheet);
    let warning = match outcome.division {
        Some(_) => stale_notice(outcome, phrases),
        None => phrases.failed,
    };
    let body = page.begin_page(canvas, A3_LANDSCAPE, phrases.map_title, &subject, warning);
    let parcels = Parcel::all_in(outcome);
    let rows = list(outcome, &parcels, page);
    let mut rows = &rows[..];

    // The list gets a second column, at the cost of a smaller map, only if it then fits on this
    // page.
    let (top, Coord { x: right, y: foot }) = (body.min().y, body.max());
    let list_foot = foot - SIGNATURES_HEIGHT;
    let in_a_column = ((list_foot - top) / table::ROW_HEIGHT) as usize - 1;
    let (columns, left) = match rows.len().div_ceil(in_a_column.max(1)) {
        2 => (2, right - 450.0),
        _ => (1, right - 264.0),
    };
    let frame = Rect::new(body.min().x_y(), (left - GUTTER, foot));
    match &outcome.division {
        Some(division) => {
            let stakeout = StakeoutField::new(&outcome.field, division, &page.grids)?;
            let frame = match map_extras::draw_legend(canvas, page, frame.min(), outcome) {
                true => below(frame, top + LEGEND_HEIGHT),
                false => frame,
            };
            draw_parcels(canvas, page, frame, outcome, &stakeout, &parcels);
        }
        None => draw_uncut(canvas, page, frame, outcome),
    }

    let last = draw_list(
        canvas,
        phrases,
        Rect::new((left, top), (right, list_foot)),
        columns,
        &mut rows,
    );
    if last.height() > INSET_HEIGHT + GUTTER {
        let room = below(last, list_foot - INSET_HEIGHT);
        inset_map::draw(canvas, page, room, &outcome.field);
    }
    let signers = [phrases.signs_surveyor, phrases.signs_commune];
    page.signatures(
        canvas,
        Rect::new((left, top), (right, foot)),
        phrases.posted_line,
        &signers,
    );
    while !rows.is_empty() {
        let subject = format!("{subject} ({})", phrases.continued);
        let body = page.begin_page(canvas, A3_LANDSCAPE, phrases.map_title, &subject, warning);
        draw_list(canvas, phrases, body, 4, &mut rows);
    }
    Ok(())
}

/// Fills `count` columns, and removes the rows that it drew from `rows`. Returns the space that is
/// left in the last column.
fn draw_list(
    canvas: &mut Canvas,
    phrases: &Phrases,
    room: Rect,
    count: u8,
    rows: &mut &[PdfRow],
) -> Rect {
    let columns = [
        PdfColumn::number(phrases.number, 0.2),
        PdfColumn::text(phrases.household, 0.47),
        PdfColumn::number(phrases.area, 0.33),
    ];
    let step = (room.width() + GUTTER) / f64::from(count);
    let mut left_over = room;
    for position in 0..count {
        let left = room.min().x + f64::from(position) * step;
        left_over = Rect::new((left, room.min().y), (left + step - GUTTER, room.max().y));
        if !rows.is_empty() {
            left_over = below(left_over, table::draw(canvas, left_over, &columns, rows));
        }
    }
    left_over
}

/// A row for each parcel, then the total, then a row for each household that has no plot.
fn list(outcome: &Outcome, parcels: &[Parcel], page: &PageFrame) -> Vec<PdfRow> {
    let phrases = page.phrases;
    let mut rows: Vec<PdfRow> = parcels
        .iter()
        .map(|parcel| {
            let (mut name, area) = (
                parcel.name(phrases).to_owned(),
                phrases.amount(parcel.area, 1),
            );
            for unserved in page.site_index.lacks_of(parcel) {
                name += &format!(" ({})", page.lack(unserved.corridor));
            }
            PdfRow::Plain(vec![parcel.number.to_string(), name, area])
        })
        .collect();
    if !parcels.is_empty() {
        let total = phrases.amount(parcels.iter().map(|parcel| parcel.area).sum(), 1);
        rows.push(PdfRow::Strong(vec![
            String::new(),
            phrases.total.into(),
            total,
        ]));
    }
    rows.extend(without_plot(outcome).iter().map(|entitlement| {
        let owed = fill(
            phrases.owed,
            &[
                ("household", &entitlement.household),
                ("area", &phrases.amount(entitlement.area, 1)),
            ],
        );
        PdfRow::Plain(vec!["–".into(), owed, "–".into()])
    }));
    rows
}

/// Draws the map itself: the parcels, their labels, the corner numbers and the scale.
fn draw_parcels(
    canvas: &mut Canvas,
    page: &PageFrame,
    frame: Rect,
    outcome: &Outcome,
    stakeout: &StakeoutField,
    parcels: &[Parcel],
) {
    let phrases = page.phrases;
    let Some(ground) = geo::LineString(stakeout.points.clone()).bounding_rect() else {
        return;
    };
    let viewport = Viewport::fit(ground, frame, 24.0);
    map_extras::draw_networks(canvas, page, &viewport, &outcome.field);
    let shapes: Vec<MultiPolygon> = parcels
        .iter()
        .map(|parcel| viewport.shape(&parcel.shape.to_geo(&stakeout.points)))
        .collect();
    let pen = Pen(INK, (8.0 / (parcels.len() as f64).sqrt()).clamp(0.1, 0.8));
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        let colour = match parcel.holder {
            Holder::Household(_) => paler(PALETTE[parcel.position % PALETTE.len()]),
            Holder::Reserve => 0xf4_f4_f0,
            Holder::Corridor(corridor) => corridor_colour(corridor),
        };
        canvas.shape(shape, Some(colour), Some(pen));
    }
    // The black lines cover a narrow ditch, so it is outlined again in its own colour.
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        if matches!(parcel.holder, Holder::Corridor(Corridor::Ditch)) {
            canvas.shape(
                shape,
                None,
                Some(Pen(corridor_colour(Corridor::Ditch), 1.0)),
            );
        }
    }
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        for unserved in page.site_index.lacks_of(parcel) {
            map_extras::mark_unserved(canvas, shape, unserved.corridor);
        }
    }
    map_extras::draw_fixed_objects(canvas, page, &viewport, &outcome.field);
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        let (number, name) = (parcel.number.to_string(), parcel.name(phrases));
        let area = format!("{} m²", phrases.amount(parcel.area, 1));
        let (two_lines, one_line) = (
            format!("{number}  {name}"),
            format!("{number}  {name}  {area}"),
        );
        let variants: [&[&str]; 5] = [
            &[&number, name, &area],
            &[&two_lines, &area],
            &[&one_line],
            &[&number, &area],
            &[&number],
        ];
        match parcel.holder {
            Holder::Corridor(_) => {
                label::draw_on_corridor(canvas, shape, &[&two_lines, &number], INK)
            }
            _ => label::draw(canvas, shape, &variants, 12.0, INK),
        }
    }
    if stakeout.points.len() <= MAX_CORNERS_NUMBERED {
        let mut markers = CornerMarkers::new(&viewport, stakeout, 6.0);
        for parcel in parcels {
            markers.draw(canvas, &stakeout.sides(parcel.shape));
        }
    }
    viewport.draw_frame(canvas, phrases, "A3", &stakeout.grid_title);
}

/// For a field that could not be cut: draws its outline if that is possible, and prints the error.
fn draw_uncut(canvas: &mut Canvas, page: &PageFrame, frame: Rect, outcome: &Outcome) {
    if let Some((grid, outline)) = page.grids.outline(&outcome.field, &outcome.field.outline)
        && let Some(ground) = outline.bounding_rect()
    {
        let viewport = Viewport::fit(ground, frame, 24.0);
        canvas.shape(
            &viewport.shape(&outline),
            Some(0xfd_ec_ea),
            Some(Pen(RED, 1.2)),
        );
        viewport.draw_frame(canvas, page.phrases, "A3", &survey_grid::title(&grid));
    }
    if let Some(cause) = outcome
        .problems
        .iter()
        .find(|p| p.severity == Severity::Error)
    {
        let corner = (frame.min().x + 8.0, frame.min().y + 5.0);
        table::paragraph(
            canvas,
            corner,
            frame.width() - 16.0,
            &without_personal_numbers(&cause.text(page.language)),
            TextStyle::sized(9.0),
        );
    }
}

/// Mixes the colour half and half with white. That saves ink, and labels stay readable on a
/// photocopy.
fn paler(colour: u32) -> u32 {
    ((colour >> 1) & 0x7f_7f_7f) + 0x80_80_80
}
