//! Gives each field of a run its site, from the layers and from the fields around it.

use geo::{Area, InteriorPoint};
use rayon::prelude::*;

use super::adjoining::Adjoining;
use super::layers::SiteLayers;
use super::objects::locate_objects;
use crate::failure::Failure;
use crate::input::{Batch, Job, format_point};
use crate::messages::{Code, Message, decimal, list, msg};
use crate::model::{
    Corridor, FixedObject, Problem, Rules, Site, Stretches, without_personal_numbers,
};

/// An object lies in a field as a whole if this share of it does.
const WHOLE: f64 = 0.99;

impl SiteLayers {
    /// Sets the site of each field, without passages. Warnings go to the batch and its jobs.
    ///
    /// Fails if the roads or the canals touch no field, or if the zones do not cover a field in which
    /// land is owed.
    pub fn fill(&self, batch: &mut Batch, rules: &Rules) -> Result<(), Failure> {
        let outlines = || batch.jobs.iter().map(|job| &job.field.outline);
        for ways in self.roads.iter().chain(&self.canals) {
            ways.check_touches(outlines())?;
        }
        let adjoining = Adjoining::new(outlines(), &batch.crs);
        let site_of = |(position, job): (usize, &Job)| {
            let outline = &job.field.outline;
            if outline.0.is_empty() || job.entitlements.is_empty() {
                return Ok(None);
            }
            let sources = |corridor: Corridor| match self.sources(corridor) {
                // A field that cannot be measured fails when it is cut.
                Some(ways) => Stretches::Only(ways.stretches(outline).unwrap_or_default()),
                None if corridor == Corridor::Ditch && rules.ditch_width == 0.0 => {
                    Stretches::default()
                }
                None => Stretches::OuterEdgeExcept(adjoining.inner_edge(position)),
            };
            let zones = self.zones.as_ref().map(|zones| zones.near(outline));
            let site = Site {
                roads: sources(Corridor::Track),
                canals: sources(Corridor::Ditch),
                zones: zones
                    .transpose()
                    .map_err(|fault| in_field(fault, &job.field.id))?
                    .unwrap_or_default(),
                ..Site::default()
            };
            let inside = self
                .roads
                .iter()
                .chain(&self.canals)
                .filter_map(|ways| ways.warning_if_inside(outline));
            Ok::<_, Failure>(Some((site, Vec::from_iter(inside))))
        };
        // All are collected first, so that the error does not depend on the number of threads.
        let sites: Vec<_> = batch.jobs.par_iter().enumerate().map(site_of).collect();
        for (job, site) in batch.jobs.iter_mut().zip(sites) {
            if let Some((site, warnings)) = site? {
                job.field.site = site;
                job.problems.extend(warnings);
            }
        }
        self.place_objects(batch);
        Ok(())
    }

    /// Gives each fixed object to its field, if its household is owed land there. Warns of each that
    /// cannot lie whole in a plot of its household.
    fn place_objects(&self, batch: &mut Batch) {
        if self.fixed.is_empty() {
            return;
        }
        let households = batch.households();
        let outlines = Vec::from_iter(batch.jobs.iter().map(|job| &job.field.outline));
        let located = locate_objects(&self.fixed, &outlines, &batch.crs);
        for (position, (object, parts)) in self.fixed.iter().zip(located).enumerate() {
            let household = self.household_of(position, &households);
            let warning = |reason: Message| {
                let object = FixedObject {
                    household: household.clone().unwrap_or(&object.household).into(),
                    ..object.clone()
                };
                lost_object(&object, reason)
            };
            let inside: f64 = parts
                .iter()
                .map(|(_, part)| part.outline.unsigned_area())
                .sum();
            let share = inside / object.outline.unsigned_area();
            let fault = match &parts[..] {
                [] => Some(msg!(site_object_in_no_field)),
                [_] => (share < WHOLE).then(|| {
                    msg!(
                        site_object_partly_outside,
                        percent = decimal(100.0 * (1.0 - share), 0)
                    )
                }),
                _ => Some(msg!(
                    site_object_in_several_fields,
                    fields = list(parts.iter().map(|(field, _)| &batch.jobs[*field].field.id))
                )),
            };
            batch.problems.extend(fault.map(warning));
            for (field, part) in parts {
                let job = &mut batch.jobs[field];
                match &household {
                    Ok(name)
                        if job
                            .entitlements
                            .iter()
                            .any(|owed| *owed.household == **name) =>
                    {
                        job.field.site.fixed.push(FixedObject {
                            household: (*name).into(),
                            ..part
                        });
                    }
                    Ok(_) => job
                        .problems
                        .push(warning(msg!(site_object_household_elsewhere))),
                    Err(cause) => job.problems.push(warning(cause.clone())),
                }
            }
        }
    }
}

fn lost_object(object: &FixedObject, reason: Message) -> Problem {
    let place = format_point(object.outline.interior_point().unwrap_or_default().0);
    let household = without_personal_numbers(&object.household).into_owned();
    let message = msg!(
        site_object_lost,
        name = &object.name,
        household,
        place,
        reason
    );
    Problem::warning(Code::FixedObjectLost, message)
}

fn in_field(fault: Failure, field: &str) -> Failure {
    match fault {
        Failure::Input { path, message } => {
            Failure::input(&path, msg!(site_in_field, field, cause = message))
        }
        other => other,
    }
}
