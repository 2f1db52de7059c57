//! Files as editors, shells and archivers save them.

use hopcache_lab::import::decode_text;

use crate::support::*;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.replace('\n', "\r").into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        windows.into(),
    ]
}

#[test]
fn encodings_and_line_ends_change_nothing_gzipped_or_not() {
    for text in TEXTS {
        for bytes in encodings(text) {
            assert_eq!(decode_text(&bytes).unwrap(), text);
            assert_eq!(import(&bytes), import(text));
            assert_eq!(import(gzip(&bytes)).trace, import(text).trace);
        }
    }
}

#[test]
fn titles_blank_lines_fences_and_letter_case_change_nothing() {
    for text in TEXTS {
        let (first, rest) = text.split_once('\n').unwrap();
        let variants = [
            format!("My trace, day 1\n\n{text}"),
            format!("\n\n{first} \n   \n{}", rest.trim_end()),
            text.replace(' ', "\u{a0}"),
            format!("```text\n{text}```\n"),
            if text == ONE { text.into() } else { text.to_uppercase() },
        ];
        for variant in variants {
            assert_eq!(import(&variant).trace, import(text).trace, "{variant}");
        }
    }
}

#[test]
fn decimal_commas_from_a_locale_change_nothing() {
    for text in [NS2, BONNMOTION, ONE] {
        assert_eq!(import(text.replace('.', ",")).trace, import(text).trace);
    }
}

#[test]
fn a_legacy_code_page_keeps_names_apart() {
    let file = import(b"time,client,item\n0,Ren\xe9,a\n1,Ren\xe8,a\n2,Ren\xc3\xa9,a\n");
    assert_eq!(requests(&file), [(0.0, 0, 0), (1.0, 1, 0), (2.0, 0, 0)]);
    assert_warns(&file, "Line 2 is not UTF-8");
}

#[test]
fn a_file_of_many_chunks_and_gzip_members_keeps_every_line_and_its_number() {
    let rows: String = (0..60_000).map(|row| format!("{row},é{}\r\n", row % 7)).collect();
    let text = format!("\u{feff}time,item\r\n{rows}");
    let (start, end) = text.as_bytes().split_at(400_001);
    for bytes in [utf16(&text, u16::to_le_bytes), [gzip(start), gzip(end)].concat()] {
        let log = log(&import(bytes));
        assert_eq!((log.requests.len(), log.sizes.len()), (60_000, 7));
    }
    assert_refused(text + "soon,a", "line 60002");
}

#[test]
fn files_that_are_something_else_say_what() {
    let zipped = gzip(LOG);
    let mut damaged = zipped.clone();
    damaged[zipped.len() - 6] ^= 1;
    for (bytes, words) in [
        (&b""[..], "empty"),
        (b"# nothing\n", "only comments"),
        (b"PK\x03\x04rest", "zip archive"),
        (&[0; 4000], "neither text nor"),
        (b"Dear reader,\nthis is a letter.\n", "line 1: \"Dear reader,\" is in no known format"),
        (&zipped[..40], "cut short"),
        (&damaged, "damaged"),
    ] {
        assert_refused(bytes, words);
    }
}
