//! Oversized files are refused having read little of them.

use std::io::{self, Read};

use hopcache_lab::import::{Options, read_from};

use crate::support::*;

/// The message, and how many bytes were read before it.
fn refusal(file: impl Read, length: u64) -> (String, u64) {
    let mut file = file.take(u64::MAX);
    let error = read_from("file", &mut file, length, &Options::default()).unwrap_err();
    (error.message, u64::MAX - file.limit())
}

#[test]
fn a_file_over_the_limit_is_not_read_at_all() {
    let (message, read) = refusal(io::repeat(b'1'), 3_000_000_000);
    assert!(message.contains("is 3 GB, which is over the limit of 1 GB"), "{message}");
    assert_eq!(read, 0);
}

#[test]
fn a_gzip_bomb_is_refused_from_its_start_whatever_size_it_claims() {
    // Each member is honest about its own megabyte.
    let bomb = gzip(LOG.repeat(5000)).repeat(1200);
    let (message, read) = refusal(&bomb[..], bomb.len() as u64);
    assert!(message.contains("would unzip to about 1.3"), "{message}");
    assert!(read < 400_000);
}

#[test]
fn zstd_and_zip_are_refused_by_the_size_that_they_state() {
    let frame = [&b"\x28\xb5\x2f\xfd\x80\x00"[..], &2_000_000_000u32.to_le_bytes()].concat();
    assert_refused(frame, "would unzip to 2 GB");
    let mut archive = zip(&[("a.log", LOG.as_bytes())]);
    let entry = archive.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    archive[entry + 24..][..4].copy_from_slice(&2_000_000_000u32.to_le_bytes());
    assert_refused(archive, "would unzip to 2 GB");
}

#[test]
fn archives_in_archives_are_not_opened() {
    let inner = zip(&[("a.log", LOG.as_bytes())]);
    for bytes in [zip(&[("inner.zip", &inner)]), gzip(&inner), gzip(gzip(LOG))] {
        assert_refused(bytes, "an archive inside an archive");
    }
}

#[test]
fn xml_entities_are_never_expanded_and_nesting_ends() {
    assert_refused("<!DOCTYPE gpx [<!ENTITY a \"aa\">]><gpx>&a;</gpx>", "never expanded");
    assert_refused("<gpx>".repeat(200), "nested over 100 deep");
    let (message, read) = refusal(b"<gpx><trk a='".chain(io::repeat(b'1')), 0);
    assert!(message.contains("over the limit of 16 MB") && read < 17_000_000, "{message}");
}

#[test]
fn an_endless_line_is_refused() {
    let (message, read) = refusal(io::repeat(b'1'), 0);
    assert!(message.contains("the line is over the limit of 16 MB"), "{message}");
    assert!(read < 17_000_000);
}

#[test]
fn the_first_node_over_the_limit_is_refused() {
    let rows: String = (0..100_001).map(|node| format!("0,{node},1,1\n")).collect();
    assert_refused(
        format!("time,node,x,y\n{rows}"),
        "line 100002: the file has more than the limit of 100,000 nodes",
    );
}

#[test]
fn astronomical_values_are_refused() {
    assert_refused("time,node,x,y\n0,1,1e300,0\n", "over the limit of 1e9");
    assert_refused("time,item\n0,a\n1e10,a\n", "span more than 1e9 s");
}
