//! Distributes the claims over a field that consists of separate parts.
//!
//! The parts are filled from the smallest up, each by a subset sum. If no group of claims fills a
//! part exactly, one claim (the *filler*) takes what is left, and gets the rest of its area in a
//! later part. The filler is the reserve if possible, then a plot that is already in two parts,
//! then the largest claim.

use super::effort::Effort;
use super::evaluate::BlockProblem;
use super::initial;
use super::one_part::trees_for_part;
use super::subset_sum::{self, Group, SizeBias};
use crate::cutting::cut_tree::{CutTree, Part};
use crate::cutting::geometry::Region;
use crate::cutting::score::sort_key;
use crate::cutting::spec::{AREA_SLACK, Claim, FieldSpec, total};

/// To fill a part exactly, all combinations of this many claims are tried. That takes 2 × 2¹⁶ sums.
const FREE_FOR_EXACT_FIT: usize = 32;
/// With a filler no exact sum is needed, so fewer claims are combined.
const FREE_BESIDE_FILLER: usize = 10;
const TRACK_ROUNDS: usize = 3;

/// The claims of one part, and the claims that are left for the later parts.
struct Sharing {
    groups: [Vec<Claim>; 2],
    filler: Option<Claim>,
}

/// Returns trees that lay out each part by itself. The last tree runs its strips across all parts,
/// as a fallback.
pub(super) fn trees(field: &Region, claims: &[Claim], spec: &FieldSpec) -> Vec<CutTree> {
    let mut regions = field.parts();
    regions.sort_by_key(|region| sort_key(region.area().ln()));
    // How many claims fit into a part depends on its tracks, which are known only after its layout.
    // So start from an estimate for square plots, and repeat.
    let square_grid = |region: &Region| {
        let strips = (claims.len() as f64 * region.area() / spec.area).sqrt();
        ((strips - 1.0).max(0.0) * spec.rules.track_width * region.area().sqrt())
            .min(region.area() / 2.0)
    };
    let mut track_areas: Vec<f64> = regions.iter().map(square_grid).collect();
    let mut found = Vec::new();
    for _ in 0..if spec.has_tracks() { TRACK_ROUNDS } else { 1 } {
        let Some(parts) = share(&regions, &track_areas, spec) else {
            break;
        };
        track_areas = parts
            .iter()
            .map(|part| part.tree.score().track_area)
            .collect();
        found.push(CutTree::Parts(parts));
    }
    let problem = BlockProblem::new(field, claims, spec);
    let swept = initial::candidates(&problem, &[], Effort::ESTIMATE);
    found.extend(swept.first().map(|candidate| problem.tree(candidate)));
    found
}

/// Gives each part its claims and its layout, assuming that its tracks take `track_areas`.
fn share(regions: &[Region], track_areas: &[f64], spec: &FieldSpec) -> Option<Vec<Part>> {
    let track_area = track_areas.iter().sum();
    // If these tracks leave too little land for the exact areas, plan as if there were none. The
    // search may find a layout with fewer tracks.
    let mut claims = spec.claims(if spec.shortfall(track_area) > 0.0 {
        0.0
    } else {
        track_area
    });
    let gross = total(&claims) / (spec.area - track_area);
    let (count, last_area) = (regions.len(), regions.last()?.area());
    let (mut carried, mut drift) = (None, 0.0);
    let mut parts = Vec::new();
    for (number, region) in regions.iter().enumerate() {
        let room = (region.area() - track_areas[number]) * gross;
        let Sharing {
            groups: [mut here, mut later],
            filler,
        } = if number + 1 == count {
            Sharing {
                groups: [claims, Vec::new()],
                filler: None,
            }
        } else {
            // The last part gets the sum of all earlier errors, so its plots must stay within the
            // tolerance too.
            let largest = claims.iter().map(|claim| claim.area).fold(0.0, f64::max);
            let fits = |area: f64| {
                let misses = [(room - area) / room, (drift + room - area) / last_area];
                !spec.has_tracks() && misses.iter().all(|miss| miss.abs() * largest <= AREA_SLACK)
            };
            if spec.ordered {
                in_sequence(&claims, room, fits)
            } else {
                by_area(&claims, room, carried, fits)?
            }
        };
        if here.is_empty() {
            return None;
        }
        drift += room - total(&here);
        carried = filler.or(carried);
        if let Some(filler) = filler {
            let owner = filler.owner;
            for (group, other) in [(&mut here, &regions[count - 1]), (&mut later, region)] {
                let pieces = group.iter_mut().filter(|claim| claim.owner == owner);
                pieces.for_each(|claim| claim.near = Some(other.middle()));
            }
        }
        let tree = trees_for_part(&BlockProblem::new(region, &here, spec), &[])
            .into_iter()
            .next()?;
        parts.push(Part {
            region: region.clone(),
            tree,
            filler,
        });
        claims = later;
    }
    Some(parts)
}

/// Fills `room` with the first claims of a drawn order.
fn in_sequence(claims: &[Claim], room: f64, fits: impl Fn(f64) -> bool) -> Sharing {
    let mut group = Group {
        members: vec![false; claims.len()],
        area: 0.0,
    };
    for (position, claim) in claims.iter().enumerate() {
        if fits(group.area) {
            break;
        }
        if group.area + claim.area > room && !fits(group.area + claim.area) {
            return with_filler(claims, &group, position, room);
        }
        group.members[position] = true;
        group.area += claim.area;
    }
    Sharing {
        groups: group.separate(claims),
        filler: None,
    }
}

/// Fills `room` with any group of claims. `carried` is the filler of an earlier part.
fn by_area(
    claims: &[Claim],
    room: f64,
    carried: Option<Claim>,
    fits: impl Fn(f64) -> bool,
) -> Option<Sharing> {
    let nearest = subset_sum::nearest(claims, room, SizeBias::Mixed, FREE_FOR_EXACT_FIT);
    if let Some(group) = nearest.first().filter(|group| fits(group.area)) {
        return Some(Sharing {
            groups: group.separate(claims),
            filler: None,
        });
    }
    let owned_by = |owner: Option<u32>| claims.iter().position(|claim| claim.owner == owner);
    let largest = (0..claims.len()).max_by(|&a, &b| claims[a].area.total_cmp(&claims[b].area));
    let fillers = [
        owned_by(None),
        carried.and_then(|claim| owned_by(claim.owner)),
        largest,
    ];
    let fill_with = |filler: usize, least_share: f64| {
        let mut others = claims.to_vec();
        let area = others.remove(filler).area;
        // Neither piece of the filler should be tiny, so aim for two halves.
        let target = (room - area / 2.0).max(0.0);
        let margin = least_share * area.min(room);
        let mut groups =
            subset_sum::nearest(&others, target, SizeBias::Mixed, FREE_BESIDE_FILLER).into_iter();
        let mut group =
            groups.find(|group| (margin..area - margin).contains(&(room - group.area)))?;
        group.members.insert(filler, false);
        Some(with_filler(claims, &group, filler, room))
    };
    let attempt = |least_share| {
        fillers
            .into_iter()
            .flatten()
            .find_map(|filler| fill_with(filler, least_share))
    };
    attempt(0.02).or_else(|| attempt(1e-5))
}

/// Divides the claim at position `filler`, so that one piece of it and `group` together fill
/// `room`.
fn with_filler(claims: &[Claim], group: &Group, filler: usize, room: f64) -> Sharing {
    let piece = Claim {
        area: room - group.area,
        ..claims[filler]
    };
    let mut groups = [Vec::new(), Vec::new()];
    for (position, (&claim, &member)) in claims.iter().zip(&group.members).enumerate() {
        if position == filler {
            groups[0].push(piece);
            groups[1].push(Claim {
                area: claim.area - piece.area,
                ..claim
            });
        } else {
            groups[usize::from(!member)].push(claim);
        }
    }
    Sharing {
        groups,
        filler: Some(piece),
    }
}
