//! No bytes make a reader panic, and whatever it accepts can be saved and run.

use hopcache_lab::import::{Options, Trace, decode_text, read};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

const SPLINTERS: [&str; 22] = [
    "",
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "\"",
    "#",
    "-",
    ".",
    "0",
    "1e308",
    "-1e308",
    "1e-320",
    "inf",
    "NaN",
    "99999999999999999999",
    "é",
    "\u{feff}",
    "[",
    "(",
    ":",
];

fn seeds() -> Vec<Vec<u8>> {
    let binary = world_cup(&[([900_792_000, 8, 70, 100], [0, 66, 0]); 3]);
    let dated = "Date;Time;Item;Size (kB)\n2024-02-29;23:59:59,5;\"a\";1.234,5\n";
    let mut files: Vec<Vec<u8>> = TEXTS.iter().chain([&dated]).map(|&text| text.into()).collect();
    files.extend([binary, gzip(NS2), import(NS2).trace.pack(), import(LOG).trace.pack()]);
    let inputs = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/import/inputs"));
    let mut names: Vec<_> = inputs.unwrap().map(|it| it.unwrap().file_name()).collect();
    names.sort();
    files.extend(names.iter().map(|name| input(name.to_str().unwrap())));
    files.extend([
        zip(&[("a.csv", POSITIONS.as_bytes())]),
        import(input("contacts-a.txt")).trace.pack(),
    ]);
    files
}

/// A good file with a few stretches replaced.
fn mangled() -> impl Strategy<Value = Vec<u8>> {
    let splinter =
        prop_oneof![4 => select(&SPLINTERS[..]).prop_map(Vec::from), 1 => vec(any::<u8>(), 0..3)];
    (select(seeds()), vec((any::<Index>(), 0..5usize, splinter), 0..5)).prop_map(
        |(mut file, edits)| {
            for (at, length, splinter) in edits {
                let start = at.index(file.len() + 1);
                file.splice(start..file.len().min(start + length), splinter);
            }
            file
        },
    )
}

fn survives(bytes: &[u8]) {
    if let Ok(text) = decode_text(bytes) {
        assert!(!text.contains('\r'));
    }
    let read = read("file", bytes, &Options::default());
    if let Ok(imported) = &read {
        assert!(imported.summary.duration.is_finite() && !imported.summary.facts().is_empty());
    }
    // Unpacking also checks all that the simulator relies on.
    for trace in [read.map(|it| it.trace), Trace::unpack(bytes)].into_iter().flatten() {
        assert_eq!(Trace::unpack(&trace.pack()), Ok(trace));
    }
}

proptest! {
    #![proptest_config(Config { cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn mangled_files_are_read_or_refused(bytes in mangled()) {
        survives(&bytes);
    }

    #[test]
    fn arbitrary_bytes_are_read_or_refused(bytes in vec(any::<u8>(), 0..100)) {
        survives(&bytes);
    }
}

#[test]
fn version_1_of_the_packed_form_stays_as_it_is() {
    let saved = b"HOPT\x01R\x02\xd0\x0f\x64\x03\x01\x00\x01\x06\x01\x00\x38\x00\x00";
    assert_eq!(Trace::unpack(saved), Ok(import(LOG).trace));
    let reals =
        |reals: &[f64]| reals.iter().flat_map(|real| real.to_le_bytes()).collect::<Vec<_>>();
    let saved = [
        b"HOPT\x01M".into(),
        reals(&[7.0, 8.0, 1.0, 1.0]),
        b"\x01\x010\x01".into(),
        reals(&[0.0, 7.0, 8.0]),
    ];
    assert_eq!(Trace::unpack(&saved.concat()), Ok(import("0 7 8").trace));
}

#[test]
fn long_movement_packs_small_and_comes_back_to_the_bit() {
    let walk =
        (0..12_000).map(|at| format!("{}.5,{},{}.25,-{}\n", at / 3, at % 3, at * 7 % 900, at % 50));
    let odd = "0,far,999999999.001,0.1234567\n1,far,-999999999,1e-300\n";
    let meetings = (0..12_000).map(|at| format!("{},{},{},{}\n", at % 7, 7 + at % 5, at, at + 3));
    for text in
        [format!("t,node,x,y\n{odd}{}", String::from_iter(walk)), String::from_iter(meetings)]
    {
        let (trace, packed) = (import(&text).trace, import(&text).trace.pack());
        assert!(packed.len() < 12_000 * 9, "{}", packed.len());
        assert_eq!(Trace::unpack(&packed), Ok(trace));
        assert!(Trace::unpack(&packed[..packed.len() - 1]).is_err());
    }
}

#[test]
fn cut_inflated_and_newer_packed_traces_are_refused() {
    let packed = import(NS2).trace.pack();
    assert!((0..packed.len()).all(|length| Trace::unpack(&packed[..length]).is_err()));
    assert!(
        Trace::unpack(b"HOPT\x01R\xff\xff\xff\xff\x0f").unwrap_err().message.contains("damaged")
    );
    assert!(Trace::unpack(b"HOPT\x02R").unwrap_err().message.contains("newer"));
}
