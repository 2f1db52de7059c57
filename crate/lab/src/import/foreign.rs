//! The formats that are not read, so that a refusal can name them.

use super::error::{Cause, ImportError, Result};
use super::source::ZIP;

const NESTED: &str = "an archive inside an archive";
const EXCEL: &str = "an Excel workbook";
const PACKED: [(usize, &[u8], &str); 9] = [
    (0, ZIP, NESTED),
    (0, b"\x1f\x8b", NESTED),
    (0, b"\x28\xb5\x2f\xfd", NESTED),
    (0, b"\xd0\xcf\x11\xe0", EXCEL),
    (0, b"BZh91AY", "compressed with bzip2"),
    (0, b"\xfd7zXZ", "compressed with xz"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive"),
    (0, b"PAR1", "a Parquet table"),
    (257, b"ustar", "a tar archive"),
];

/// Refuses a file that begins with `start` and, if it is XML, has this `root`.
pub(super) fn refuse_known(start: &[u8], root: Option<&str>) -> Result<()> {
    let has = |at: usize, magic| start.get(at..).is_some_and(|rest| rest.starts_with(magic));
    if let Some(&(.., what)) = PACKED.iter().find(|(at, magic, _)| has(*at, magic)) {
        let fault = format!(
            "the file is {what}; unpack it or save it as CSV (gzip, zstd and zip are read)"
        );
        let cause = if what == EXCEL { Cause::NoTrace } else { Cause::Unclear };
        return Err(ImportError::new(fault).because(cause));
    }
    let track = match root {
        Some(root @ ("netstate" | "sumo-netstate" | "routes" | "net" | "tripinfos")) => {
            return Err(ImportError::no_trace(format!(
                "this is SUMO's <{root}>, which gives no positions; run sumo with --fcd-output"
            )));
        }
        Some("kml") => "KML",
        Some("trainingcenterdatabase") => "Garmin's TCX",
        _ if has(8, b".FIT") => "Garmin's FIT",
        _ if start.split(|it| b"\r\n".contains(it)).take(20).any(is_nmea) => "NMEA",
        _ => return Ok(()),
    };
    Err(ImportError::no_trace(format!(
        "the file is {track}, which is not read; convert it to GPX, as GPSBabel does"
    )))
}

/// A sentence with a fix, such as `$GPRMC,...`, from any system of satellites.
fn is_nmea(line: &[u8]) -> bool {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line).trim_ascii_start();
    let name = line.strip_prefix(b"$").and_then(|rest| rest.get(2..6));
    name.is_some_and(|name| [b"RMC,", b"GGA,", b"GLL,", b"GSV,"].iter().any(|it| *it == name))
}
