//! Builds the spatial index (an R-tree) of a GeoPackage layer by Sort-Tile-Recursive packing: the
//! boxes are sorted so that near ones follow each other, each run of them becomes a node, and the
//! same is repeated on the nodes until one is left.
//!
//! Inserting boxes one by one would make SQLite rebalance its tree each time, which takes several
//! times longer than writing the features. So the finished nodes are written directly into the
//! three tables in which SQLite's `rtree` module keeps a tree.

use geo::Rect;
use rayon::prelude::*;
use rusqlite::{Connection, Result};

use super::inserter::insert_rows;

const ROOT: u32 = 1;
const NODE_HEAD_BYTES: usize = 4;
const ENTRY_BYTES: usize = 24;

/// The key of a feature or the number of a node, with its west, east, south and north bounds.
#[derive(Clone, Copy)]
pub(super) struct IndexEntry {
    id: u32,
    bounds: [f32; 4],
}

impl IndexEntry {
    /// SQLite keeps bounds as `f32`. They are rounded outwards, so that the box still holds the
    /// feature.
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

    /// The entry for the node `id`, whose box holds all of `entries`.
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

/// Creates the index of a layer from one entry for each feature. Also adds the triggers that keep
/// the index right when a GIS edits the layer.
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

/// Sorts the entries so that each run of `capacity` entries lies close together. They are divided
/// into slices from west to east, and each slice is sorted from south to north. Equal bounds are
/// ordered by key, so that the result is the same on any number of threads.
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

/// The bytes of a node as SQLite stores it. `depth` is the tree's depth in the root, and 0 in other
/// nodes.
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
