//! A layer's spatial index, packed in one pass by sort-tile-recursive.
//!
//! SQLite rebalances its R-tree at every insertion, which costs several times more than the
//! features do. So the nodes go straight into the three tables that its `rtree` module keeps.

use geo::Rect;
use rayon::prelude::*;
use rusqlite::{Connection, Result};

use super::inserter::insert_rows;

const ROOT: u32 = 1;
const NODE_HEAD_BYTES: usize = 4;
const ENTRY_BYTES: usize = 24;

/// A feature or a node, with its west, east, south and north bounds.
#[derive(Clone, Copy)]
pub(super) struct IndexEntry {
    id: u32,
    bounds: [f32; 4],
}

impl IndexEntry {
    pub fn new(id: u32, bounds: Rect) -> Self {
        let down = |v: f64| {
            if f64::from(v as f32) > v {
                (v as f32).next_down()
            } else {
                v as f32
            }
        };
        let up = |v: f64| -down(-v);
        let (min, max) = (bounds.min(), bounds.max());
        Self {
            id,
            bounds: [down(min.x), up(max.x), down(min.y), up(max.y)],
        }
    }

    fn around(id: u32, entries: &[Self]) -> Self {
        let none = [f32::MAX, f32::MIN, f32::MAX, f32::MIN];
        let bounds = entries.iter().map(|entry| entry.bounds).fold(none, |a, b| {
            [
                a[0].min(b[0]),
                a[1].max(b[1]),
                a[2].min(b[2]),
                a[3].max(b[3]),
            ]
        });
        Self { id, bounds }
    }
}

/// Indexes a layer's features, whose keys rise.
pub(super) fn create(
    database: &Connection,
    layer: &str,
    mut entries: Vec<IndexEntry>,
) -> Result<()> {
    let tree = format!("rtree_{layer}_geom");
    database.execute_batch(&format!(
        "CREATE VIRTUAL TABLE {tree} USING rtree(id, minx, maxx, miny, maxy);
         INSERT INTO gpkg_extensions VALUES ('{layer}', 'geom', 'gpkg_rtree_index',
             'http://www.geopackage.org/spec120/#extension_rtree', 'write-only');"
    ))?;
    let size_of_root = format!("SELECT length(data) FROM {tree}_node");
    let node_bytes = database.query_row(&size_of_root, [], |row| row.get::<_, u32>(0))? as usize;
    let capacity = (node_bytes - NODE_HEAD_BYTES) / ENTRY_BYTES;
    let mut add_node = database.prepare(&format!("REPLACE INTO {tree}_node VALUES (?, ?)"))?;
    let mut last_node = ROOT;
    for depth in 0_u16.. {
        if entries.is_empty() {
            break;
        }
        let is_root = entries.len() <= capacity;
        sort_into_tiles(&mut entries, capacity);
        let (mut nodes, mut parents) = (Vec::new(), Vec::with_capacity(entries.len()));
        for members in entries.chunks(capacity) {
            last_node += 1;
            let (id, depth) = if is_root {
                (ROOT, depth)
            } else {
                (last_node, 0)
            };
            add_node.execute((id, node(depth, members, node_bytes)))?;
            parents.extend(members.iter().map(|entry| [entry.id, id]));
            nodes.extend((!is_root).then(|| IndexEntry::around(id, members)));
        }
        entries = nodes;
        parents.par_sort_unstable();
        let table = if depth == 0 { "rowid" } else { "parent" };
        insert_rows(
            database,
            &format!("{tree}_{table}"),
            2,
            parents.as_flattened(),
        )?;
    }
    let entry = "NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), \
                 ST_MinY(NEW.geom), ST_MaxY(NEW.geom)";
    let triggers = include_str!("index_triggers.sql");
    database.execute_batch(&triggers.replace("{layer}", layer).replace("{entry}", entry))
}

/// Orders cells so that each run of `capacity` is compact: in slices from west to east, then from
/// south to north in each. Keys break ties, so that the order is the same on any number of threads.
fn sort_into_tiles(entries: &mut [IndexEntry], capacity: usize) {
    let by = |side: usize| {
        move |a: &IndexEntry, b: &IndexEntry| {
            a.bounds[side]
                .total_cmp(&b.bounds[side])
                .then(a.id.cmp(&b.id))
        }
    };
    entries.par_sort_unstable_by(by(0));
    let slice = capacity * (entries.len().div_ceil(capacity).isqrt() + 1);
    entries
        .par_chunks_mut(slice)
        .for_each(|slice| slice.sort_unstable_by(by(2)));
}

/// A node as SQLite stores it. Only the root states a depth.
fn node(depth: u16, entries: &[IndexEntry], bytes: usize) -> Vec<u8> {
    let mut node = Vec::with_capacity(bytes);
    node.extend(depth.to_be_bytes());
    node.extend((entries.len() as u16).to_be_bytes());
    for entry in entries {
        node.extend(i64::from(entry.id).to_be_bytes());
        node.extend(entry.bounds.iter().flat_map(|bound| bound.to_be_bytes()));
    }
    node.resize(bytes, 0);
    node
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sqlite_accepts_the_tree_and_finds_every_feature_at_any_depth() {
        for count in [0, 1, 51, 52, 2_601, 2_602, 9_000] {
            let database = Connection::open_in_memory().unwrap();
            database.execute_batch(include_str!("schema.sql")).unwrap();
            database
                .execute_batch("CREATE TABLE t (fid, geom)")
                .unwrap();
            let place = |id: u32| (5e5 + 7.3 * f64::from(id % 97), -2e6 + 0.7 * f64::from(id));
            let entries =
                (1..=count).map(|id| IndexEntry::new(id, Rect::new(place(id), place(id))));
            create(&database, "t", entries.collect()).unwrap();
            let check = "SELECT rtreecheck('rtree_t_geom')";
            let verdict: String = database.query_row(check, [], |row| row.get(0)).unwrap();
            assert_eq!(verdict, "ok");
            let query = "SELECT id FROM rtree_t_geom
                         WHERE minx <= ?1 AND ?1 <= maxx AND miny <= ?2 AND ?2 <= maxy";
            let mut find = database.prepare(query).unwrap();
            for id in 1..=count {
                assert_eq!(find.query_row(place(id), |row| row.get(0)), Ok(id));
            }
        }
    }
}
