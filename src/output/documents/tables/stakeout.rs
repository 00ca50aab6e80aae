//! The surveyor's two lists: each parcel's corners, and the tape distances along each strip.

use super::{Cell, Column, Sink, Table};
use crate::Error;
use crate::model::Outcome;
use crate::output::OutputData;
use crate::output::documents::grids::Grids;
use crate::output::documents::parcel::{Parcel, stale_mark};
use crate::output::documents::phrases::Phrases;
use crate::output::documents::survey::Survey;
use crate::output::documents::tapes::{Edge, readings};
use crate::output::documents::wording::{rounded, sexagesimal};

pub(super) fn write_corners(
    data: &OutputData,
    say: &Phrases,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    sink.begin(Table {
        file_stem: "stakeout",
        tab: say.stakeout_tab,
        title: say.stakeout_title,
        columns: vec![
            Column::text(say.field, 14),
            Column::text(say.plot_id, 16),
            Column::number(say.parcel, 9, 0),
            Column::text(say.household, 26),
            Column::number(say.part, 6, 0),
            Column::number(say.hole, 8, 0),
            Column::number(say.corner, 8, 0),
            Column::number(say.northing, 14, 3),
            Column::number(say.easting, 14, 3),
            Column::number(say.to_corner, 8, 0),
            Column::number(say.side_length, 10, 3),
            Column::text(say.bearing, 14),
            Column::number(say.bearing_degrees, 11, 5),
            Column::text(say.system, 42),
            Column::text(say.note, 14),
        ],
    })?;
    each_survey(data, sink, |outcome, survey, sink| {
        for parcel in Parcel::all_in(outcome) {
            let id = parcel.id();
            for side in survey.sides(parcel.shape) {
                let (point, bearing) = (survey.point(side.from), survey.bearing(&side));
                sink.row(&[
                    Cell::Text(&outcome.field.id),
                    Cell::Text(&id),
                    Cell::whole(parcel.number),
                    Cell::Text(parcel.name(say)),
                    Cell::whole(side.part),
                    Cell::optional((side.hole > 0).then(|| side.hole.into())),
                    Cell::whole(survey.corner(side.from)),
                    Cell::Number(point.y),
                    Cell::Number(point.x),
                    Cell::whole(survey.corner(side.to)),
                    Cell::Number(survey.distance(side.from, side.to)),
                    Cell::Text(&bearing.map(sexagesimal).unwrap_or_default()),
                    Cell::optional(bearing.map(|degrees| rounded(degrees, 5) % 360.0)),
                    Cell::Text(&survey.grid_title),
                    Cell::Text(stale_mark(outcome, say)),
                ])?;
            }
        }
        Ok(())
    })
}

pub(super) fn write_tapes(
    data: &OutputData,
    say: &Phrases,
    sink: &mut dyn Sink,
) -> Result<(), Error> {
    sink.begin(Table {
        file_stem: "tapes",
        tab: say.tapes_tab,
        title: say.tapes_title,
        columns: vec![
            Column::text(say.field, 18),
            Column::number(say.strip, 7, 0),
            Column::text(say.edge, 8),
            Column::number(say.parcel, 9, 0),
            Column::text(say.household, 26),
            Column::number(say.from_corner, 8, 0),
            Column::number(say.to_corner, 8, 0),
            Column::number(say.distance, 12, 3),
            Column::number(say.running, 12, 3),
            Column::text(say.note, 20),
        ],
    })?;
    each_survey(data, sink, |outcome, survey, sink| {
        let parcels: Vec<Parcel> = Parcel::plots_in(outcome).collect();
        readings(survey).into_iter().try_for_each(|reading| {
            let parcel = &parcels[reading.plot];
            sink.row(&[
                Cell::Text(&outcome.field.id),
                Cell::whole(outcome.plots()[reading.plot].strip),
                Cell::Text(match reading.edge {
                    Edge::Left => say.left,
                    Edge::Right => say.right,
                }),
                Cell::whole(parcel.number),
                Cell::Text(parcel.name(say)),
                Cell::whole(survey.corner(reading.from)),
                Cell::whole(survey.corner(reading.to)),
                Cell::Number(reading.distance),
                Cell::Number(reading.running),
                Cell::Text(stale_mark(outcome, say)),
            ])
        })
    })
}

fn each_survey(
    data: &OutputData,
    sink: &mut dyn Sink,
    write: impl Fn(&Outcome, &Survey, &mut dyn Sink) -> Result<(), Error>,
) -> Result<(), Error> {
    let grids = Grids::new(data.crs, data.options.out_crs.as_deref());
    let grids = grids.map_err(|why| sink.fault(why))?;
    for outcome in data.outcomes {
        if let Some(division) = &outcome.division {
            let survey = Survey::new(&outcome.field, division, &grids);
            write(outcome, &survey.map_err(|why| sink.fault(why))?, sink)?;
        }
    }
    Ok(())
}
