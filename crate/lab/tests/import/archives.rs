//! Several files as one trace, and zstd.

use std::io::Cursor;

use hopcache_lab::import::{ImportError, Imported, Options, read_all, read_from};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::support::*;

const ANN: &[u8] = b"37.75134 -122.39488 0 1213084747\n37.75236 -122.39527 1 1213084687\n";
const BOB: &[u8] = b"37.76199 -122.40946 1 1213084727\n37.76080 -122.41000 1 1213084687\n";

fn together(files: &[(&str, &[u8])]) -> Result<Imported, ImportError> {
    let paths: Vec<_> = files.iter().map(|it| it.0).collect();
    read_all("all", &paths, |index| Ok(Cursor::new(files[index].1)), &Options::default())
}

#[test]
fn a_file_for_each_vehicle_is_one_trace_loose_or_zipped() {
    let files = [
        ("cabs/bob.txt.gz", &gzip(BOB)[..]),
        ("cabs/README", b"Two cabs"),
        ("cabs/_cabs.txt", b"<cab id=\"ann\" updates=\"2\"/>"),
        ("cabs/ann.txt", ANN),
    ];
    let (loose, archive) = (together(&files).unwrap(), zip(&files));
    assert_eq!((labels(&loose), loose.summary.files), (vec!["ann".into(), "bob".into()], 2));
    assert_eq!(
        (loose.summary.duration, skipped(&loose)),
        (60.0, vec![("files that hold no trace", 2)])
    );
    assert_eq!(import(&archive).trace, loose.trace);
    assert_eq!(read_from("pipe", &archive[..], 0, &Options::default()).unwrap().trace, loose.trace);
}

#[test]
fn a_file_with_too_few_fixes_to_show_its_columns_has_those_of_the_first() {
    let lost = b"0 0 0 1213084700\n37.7 -122.4 0 1213084687\n";
    assert_eq!(labels(&together(&[("a", ANN), ("b", lost), ("c", b"")]).unwrap()), ["a", "b"]);
}

#[test]
fn gpx_files_whose_tracks_share_a_name_are_two_nodes() {
    let gpx = br#"<gpx><trk><name>Ride</name><trkseg><trkpt lat="46.1" lon="14.2">
        <time>2021-06-05T10:00:00Z</time></trkpt></trkseg></trk></gpx>"#;
    assert_eq!(labels(&together(&[("a.gpx", gpx), ("b.gpx", gpx)]).unwrap()), ["a", "b"]);
}

#[test]
fn the_parts_of_a_log_are_joined_and_different_things_are_not() {
    let (first, rest) = LOG.split_once('\n').unwrap();
    let parts = together(&[("log.1", first.as_bytes()), ("log", rest.as_bytes())]);
    assert_eq!(parts.unwrap().trace, import(LOG).trace);
    let mixed = together(&[("a.log", LOG.as_bytes()), ("b.txt", ANN)]).unwrap_err();
    assert!(mixed.to_string().starts_with("b.txt: ") && mixed.message.contains("cannot be joined"));
    let broken = zip(&[("a.csv", POSITIONS.as_bytes()), ("b.csv", b"time,node,x,y\n0,3,far,0\n")]);
    assert_refused(broken, "file/b.csv, line 2: x is");
}

#[test]
fn zstd_goes_around_any_format_in_any_number_of_frames() {
    let zstd = |bytes: &[u8]| compress_to_vec(bytes, CompressionLevel::Fastest);
    for bytes in
        TEXTS.map(Vec::from).into_iter().chain(["gpx-a.gpx", "oracle-general-a.bin"].map(input))
    {
        let (start, end) = bytes.split_at(30);
        assert_eq!(import([zstd(start), zstd(end)].concat()).trace, import(&bytes).trace);
    }
    assert_refused(&input("zstd-a.csv.zst")[..100], "the zstd data is cut short");
}
