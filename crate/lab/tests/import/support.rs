//! Small files of each format, and ways to look at what was read.

use std::io::{Cursor, Write};
use std::sync::Arc;

use flate2::{Compression, write::GzEncoder};
use hopcache_lab::import::{Content, Imported, Options, Role, Trace, read};
use hopcache_sim::recording::{MovementTrace, RequestTrace, Track};

pub const NS2: &str = r#"# nodes: 2, max x: 500.00, max y: 400.00
$node_(1) set X_ 10.0
$node_(1) set Y_ 20.0
$node_(1) set Z_ 0.0
$node_(7) set X_ 300.0
$node_(7) set Y_ 300.0
$god_ set-dist 1 7 2
$ns_ at 2.0 "$node_(1) setdest 40.0 60.0 5.0"
$ns_ at 12.0 "$node_(1) setdest 40.0 60.0 0.0"
$ns_ at 20.0 "$node_(7) setdest 300.0 100.0 2.5"
"#;
pub const BONNMOTION: &str = "0.0 1.5 2.5 10.0 21.5 2.5 15.0 21.5 2.5\n0.0 7.0 8.0\n";
pub const ONE: &str = "0 2 0 100 0 50\n0 p10 1 2\n0 p9 5 5\n1 p10 2 2\n2 p10 4.5 2\n";
pub const POSITIONS: &str = "time,node,x,y\n0,1,10.5,1200.25\n1.5,1,-12.5,1300\n0,2,4,5\n";
pub const LOG: &str = r#"10.0.0.1 - - [18/Jul/1998:20:00:00 +0000] "GET /a.html HTTP/1.0" 200 100
10.0.0.2 - ann [18/Jul/1998:20:00:05 +0000] "GET /b.gif HTTP/1.0" 200 2000
10.0.0.1 - - [18/Jul/1998:20:01:00 +0000] "GET /b.gif HTTP/1.0" 304 -
"#;
/// The same requests as `LOG`.
pub const REQUESTS: &str =
    "time,client,url,size\n0,ann,/a.html,100\n5,bob,/b.gif,2000\n60,ann,/b.gif,\n";
pub const TEXTS: [&str; 6] = [NS2, BONNMOTION, ONE, POSITIONS, LOG, REQUESTS];

/// World Cup records of time, client, object, size, method, status index and type.
pub fn world_cup(records: &[([u32; 4], [u8; 3])]) -> Vec<u8> {
    let bytes = |(words, codes): &([u32; 4], [u8; 3])| {
        words
            .iter()
            .flat_map(|word| word.to_be_bytes())
            .chain(*codes)
            .chain([0])
            .collect::<Vec<_>>()
    };
    records.iter().flat_map(bytes).collect()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn choosing(columns: &[(Role, &str)]) -> Options {
    options(|it| it.columns = columns.iter().map(|&(role, name)| (role, name.into())).collect())
}

/// One of the invented files that stand for a kind of real one.
pub fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/import/inputs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
pub fn opened(name: &str) -> Imported {
    read(name, &input(name), &Options::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// Checks the nodes, waypoints and seconds of movement, and its size to half a metre.
#[track_caller]
pub fn assert_moves(imported: &Imported, expected: (usize, usize, f64), size: [f64; 2]) {
    let Content::Movement { nodes, waypoints, width, height, .. } = imported.summary.content else {
        panic!("these are requests")
    };
    assert_eq!((nodes, waypoints, imported.summary.duration), expected);
    assert_at([width, height], size, 0.5);
}

/// A contact trace's nodes, contacts, start and seconds.
pub fn meetings(imported: &Imported) -> (usize, usize, f64, f64) {
    let Content::Movement { nodes, contacts: Some((count, start)), .. } = imported.summary.content
    else {
        panic!("these are no contacts")
    };
    (nodes, count, start, imported.summary.duration)
}

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[track_caller]
pub fn import(bytes: impl AsRef<[u8]>) -> Imported {
    import_with(bytes, &Options::default())
}

#[track_caller]
pub fn import_with(bytes: impl AsRef<[u8]>, options: &Options) -> Imported {
    let start = String::from_utf8_lossy(&bytes.as_ref()[..bytes.as_ref().len().min(300)]);
    read("file", bytes.as_ref(), options).unwrap_or_else(|error| panic!("{error}\n{start}"))
}

#[track_caller]
pub fn assert_refused(bytes: impl AsRef<[u8]>, words: &str) {
    let message = read("file", bytes.as_ref(), &Options::default()).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[track_caller]
pub fn assert_warns(imported: &Imported, words: &str) {
    let warnings = &imported.summary.warnings;
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{warnings:?}");
}

pub fn movement(imported: &Imported) -> Arc<MovementTrace> {
    let Trace::Movement(movement) = &imported.trace else { panic!("these are requests") };
    movement.clone()
}

pub fn log(imported: &Imported) -> Arc<RequestTrace> {
    let Trace::Requests(log) = &imported.trace else { panic!("this is movement") };
    log.clone()
}

/// Each request's time, client and item.
pub fn requests(imported: &Imported) -> Vec<(f64, u32, u32)> {
    log(imported).requests.iter().map(|it| (it.time, it.client, it.item)).collect()
}

/// A log's requests, clients, items, bytes and seconds.
pub fn counts(imported: &Imported) -> (usize, Option<usize>, usize, u64, f64) {
    let Content::Requests { requests, clients, items, bytes, .. } = imported.summary.content else {
        panic!("this is movement")
    };
    (requests, clients, items, bytes, imported.summary.duration)
}

pub fn skipped(imported: &Imported) -> Vec<(&str, u64)> {
    imported.summary.skipped.iter().map(|it| (it.reason, it.count)).collect()
}

pub fn labels(imported: &Imported) -> Vec<String> {
    movement(imported).tracks.iter().map(|track| track.label.clone()).collect()
}

pub fn apart(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// A node's waypoints as time, x and y.
pub fn path(imported: &Imported, node: usize) -> Vec<[f64; 3]> {
    movement(imported).tracks[node].waypoints.iter().map(|at| [at.time, at.x, at.y]).collect()
}

/// Where a node is, or waits to enter.
pub fn position(track: &Track, time: f64) -> [f64; 2] {
    let passed = track.waypoints.partition_point(|at| at.time <= time);
    let from = track.waypoints[passed.saturating_sub(1)];
    let Some(to) = track.waypoints.get(passed).filter(|_| passed > 0) else {
        return [from.x, from.y];
    };
    let share = (time - from.time) / (to.time - from.time);
    [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share]
}

#[track_caller]
pub fn assert_at(found: [f64; 2], expected: [f64; 2], metres: f64) {
    let apart = apart(found, expected);
    assert!(apart <= metres, "{found:?} is {apart} m from {expected:?}");
}
