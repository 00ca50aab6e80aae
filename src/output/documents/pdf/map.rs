//! A field's map to post, on A3, with the list of its parcels beside it.

use geo::{BoundingRect, Coord, MultiPolygon, Rect};

use super::canvas::{A3_WIDE, Canvas, INK, Pen, RED, Type};
use super::form::{Form, SIGNATURES_HEIGHT, below};
use super::pegs::Pegs;
use super::plan::{Plan, TRACK_FILL};
use super::table::{self, Column, Row};
use super::{label, locator};

use crate::model::{Outcome, Severity};
use crate::output::documents::PALETTE;
use crate::output::documents::grids;
use crate::output::documents::parcel::{Holder, Parcel, stale_mark, waiting};
use crate::output::documents::phrases::Phrases;
use crate::output::documents::survey::Survey;
use crate::output::documents::wording::fill;

const LOCATOR_HEIGHT: f64 = 190.0;
/// More would crowd out the names.
const MAX_CORNERS_NUMBERED: usize = 250;
const GUTTER: f64 = 18.0;

pub(super) fn draw(canvas: &mut Canvas, form: &Form, outcome: &Outcome) -> Result<(), String> {
    let say = form.say;
    let (id, sheet) = (&outcome.field.id, &form.options.map_sheet);
    let subject = format!("{} {id}  ·  {} {sheet}", say.field, say.map_sheet);
    let warning = match outcome.division {
        Some(_) => stale_mark(outcome, say),
        None => say.failed,
    };
    let body = form.begin_page(canvas, A3_WIDE, say.map_title, &subject, warning);
    let parcels = Parcel::all_in(outcome);
    let rows = list(outcome, &parcels, say);
    let mut rows = &rows[..];

    // The map gives up room for a second column only where that saves a page.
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
            let survey = Survey::new(&outcome.field, division, &form.grids)?;
            draw_parcels(canvas, say, frame, &survey, &parcels);
        }
        None => draw_uncut(canvas, form, frame, outcome),
    }

    let last = draw_list(
        canvas,
        say,
        Rect::new((left, top), (right, list_foot)),
        columns,
        &mut rows,
    );
    if last.height() > LOCATOR_HEIGHT + GUTTER {
        let room = below(last, list_foot - LOCATOR_HEIGHT);
        locator::draw(canvas, form, room, &outcome.field);
    }
    let signers = [say.signs_surveyor, say.signs_commune];
    form.signatures(
        canvas,
        Rect::new((left, top), (right, foot)),
        say.posted_line,
        &signers,
    );
    while !rows.is_empty() {
        let subject = format!("{subject} ({})", say.continued);
        let body = form.begin_page(canvas, A3_WIDE, say.map_title, &subject, warning);
        draw_list(canvas, say, body, 4, &mut rows);
    }
    Ok(())
}

/// Fills `count` columns from `rows`. Gives the room that is left in the last.
fn draw_list(canvas: &mut Canvas, say: &Phrases, room: Rect, count: u8, rows: &mut &[Row]) -> Rect {
    let columns = [
        Column::number(say.number, 0.2),
        Column::text(say.household, 0.47),
        Column::number(say.area, 0.33),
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

fn list(outcome: &Outcome, parcels: &[Parcel], say: &Phrases) -> Vec<Row> {
    let mut rows: Vec<Row> = parcels
        .iter()
        .map(|parcel| {
            let (name, area) = (parcel.name(say).to_owned(), say.amount(parcel.area, 1));
            Row::Plain(vec![parcel.number.to_string(), name, area])
        })
        .collect();
    if !parcels.is_empty() {
        let total = say.amount(parcels.iter().map(|parcel| parcel.area).sum(), 1);
        rows.push(Row::Strong(vec![String::new(), say.total.into(), total]));
    }
    rows.extend(waiting(outcome).iter().map(|entitlement| {
        let owed = fill(
            say.owed,
            &[&entitlement.household, &say.amount(entitlement.area, 1)],
        );
        Row::Plain(vec!["–".into(), owed, "–".into()])
    }));
    rows
}

fn draw_parcels(
    canvas: &mut Canvas,
    say: &Phrases,
    frame: Rect,
    survey: &Survey,
    parcels: &[Parcel],
) {
    let Some(ground) = geo::LineString(survey.points.clone()).bounding_rect() else {
        return;
    };
    let plan = Plan::fit(ground, frame, 24.0);
    let shapes: Vec<MultiPolygon> = parcels
        .iter()
        .map(|parcel| plan.shape(&parcel.shape.to_geo(&survey.points)))
        .collect();
    let pen = Pen(INK, (8.0 / (parcels.len() as f64).sqrt()).clamp(0.1, 0.8));
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        let colour = match parcel.holder {
            Holder::Household(_) => paler(PALETTE[parcel.position % PALETTE.len()]),
            Holder::Reserve => 0xf4_f4_f0,
            Holder::Track => TRACK_FILL,
        };
        canvas.shape(shape, Some(colour), Some(pen));
    }
    for (parcel, shape) in parcels.iter().zip(&shapes) {
        let (number, name) = (parcel.number.to_string(), parcel.name(say));
        let area = format!("{} m²", say.amount(parcel.area, 1));
        let (two_lines, one_line) = (
            format!("{number}  {name}"),
            format!("{number}  {name}  {area}"),
        );
        let wordings: [&[&str]; 5] = [
            &[&number, name, &area],
            &[&two_lines, &area],
            &[&one_line],
            &[&number, &area],
            &[&number],
        ];
        label::draw(canvas, shape, &wordings, 12.0, INK);
    }
    if survey.points.len() <= MAX_CORNERS_NUMBERED {
        let mut pegs = Pegs::new(&plan, survey, 6.0);
        for parcel in parcels {
            pegs.draw(canvas, &survey.sides(parcel.shape));
        }
    }
    plan.draw_frame(canvas, say, "A3", &survey.grid_title);
}

/// The bare outline, if it is sound enough to draw, under the cause of the failure.
fn draw_uncut(canvas: &mut Canvas, form: &Form, frame: Rect, outcome: &Outcome) {
    if let Some((grid, outline)) = form.grids.outline(&outcome.field, &outcome.field.outline)
        && let Some(ground) = outline.bounding_rect()
    {
        let plan = Plan::fit(ground, frame, 24.0);
        canvas.shape(&plan.shape(&outline), Some(0xfd_ec_ea), Some(Pen(RED, 1.2)));
        plan.draw_frame(canvas, form.say, "A3", &grids::title(&grid));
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
            &cause.to_string(),
            Type::sized(9.0),
        );
    }
}

/// Halfway to white, which saves ink and survives a photocopier.
fn paler(colour: u32) -> u32 {
    ((colour >> 1) & 0x7f_7f_7f) + 0x80_80_80
}
