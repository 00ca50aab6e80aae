//! How the saved state stores a field's roads, canals, zones and fixed objects in format 2.
//!
//! The encoding stores no names, so the order and the type of every member and variant must never
//! change.

use geo::Line;
use serde::{Deserialize, Serialize};

use crate::model::{Corridor, FixedObject, Passage, Site, Stretches, Zone};
use crate::store::state::polygons::PolygonsRecord;

#[derive(Serialize, Deserialize)]
pub(super) struct SiteRecord {
    roads: StretchesRecord,
    canals: StretchesRecord,
    passages: Vec<PassageRecord>,
    /// Each zone's outline and its `k`.
    zones: Vec<(PolygonsRecord, f64)>,
    /// Each object's name, household and outline.
    fixed: Vec<(String, Box<str>, PolygonsRecord)>,
}

#[derive(Serialize, Deserialize)]
enum StretchesRecord {
    OuterEdgeExcept(LinesRecord),
    Only(LinesRecord),
}

#[derive(Serialize, Deserialize)]
enum PassageRecord {
    Track(LinesRecord),
    Ditch(LinesRecord),
}

/// The start and the end of each line.
#[derive(Serialize, Deserialize)]
struct LinesRecord(Vec<[(f64, f64); 2]>);

impl SiteRecord {
    pub fn new(site: &Site) -> Self {
        let stretches = |stretches: &Stretches| match stretches {
            Stretches::OuterEdgeExcept(lines) => {
                StretchesRecord::OuterEdgeExcept(LinesRecord::new(lines))
            }
            Stretches::Only(lines) => StretchesRecord::Only(LinesRecord::new(lines)),
        };
        let passage = |passage: &Passage| match passage.corridor {
            Corridor::Track => PassageRecord::Track(LinesRecord::new(&passage.edge)),
            Corridor::Ditch => PassageRecord::Ditch(LinesRecord::new(&passage.edge)),
        };
        let zone = |zone: &Zone| (PolygonsRecord::new(&zone.outline), zone.k);
        let object = |object: &FixedObject| {
            let outline = PolygonsRecord::new(&object.outline);
            (object.name.clone(), object.household.clone(), outline)
        };
        Self {
            roads: stretches(&site.roads),
            canals: stretches(&site.canals),
            passages: site.passages.iter().map(passage).collect(),
            zones: site.zones.iter().map(zone).collect(),
            fixed: site.fixed.iter().map(object).collect(),
        }
    }

    pub fn restore(self) -> Site {
        let stretches = |record| match record {
            StretchesRecord::OuterEdgeExcept(lines) => Stretches::OuterEdgeExcept(lines.restore()),
            StretchesRecord::Only(lines) => Stretches::Only(lines.restore()),
        };
        let passage = |record| {
            let (corridor, edge) = match record {
                PassageRecord::Track(lines) => (Corridor::Track, lines.restore()),
                PassageRecord::Ditch(lines) => (Corridor::Ditch, lines.restore()),
            };
            Passage { corridor, edge }
        };
        let zone = |(outline, k): (PolygonsRecord, f64)| Zone {
            outline: outline.restore(),
            k,
        };
        let object = |(name, household, outline): (_, _, PolygonsRecord)| FixedObject {
            name,
            household,
            outline: outline.restore(),
        };
        Site {
            roads: stretches(self.roads),
            canals: stretches(self.canals),
            passages: self.passages.into_iter().map(passage).collect(),
            zones: self.zones.into_iter().map(zone).collect(),
            fixed: self.fixed.into_iter().map(object).collect(),
        }
    }
}

impl LinesRecord {
    fn new(lines: &[Line]) -> Self {
        let ends = |line: &Line| [line.start.x_y(), line.end.x_y()];
        Self(lines.iter().map(ends).collect())
    }

    fn restore(self) -> Vec<Line> {
        self.0.into_iter().map(Line::from).collect()
    }
}
