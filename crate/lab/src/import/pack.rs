//! Traces as bytes, for saved scenarios and for workers.
//!
//! After `HOPT`, a version byte and `M`, `T`, `R` or `W`, counts are LEB128 and reals are little-endian
//! doubles, so a trace comes back the same to the bit.
//!
//! ```text
//! M: origin x, origin y, width, height, tracks; each: label length, label, waypoints; each: t, x, y
//! T: the same as M, but t, x and y are shifts
//! R: items; each: size; requests; each: step, client, item
//! W: the same as R; writes; each: step, item
//! ```
//!
//! Before that letter may stand `P`, and the latitude, longitude and corner of the movement's
//! projection; or `N`, a count, and the 8 bytes of each client's digest.
//!
//! A step is 1 + the whole seconds since the last entry, or 0 followed by the time itself. A
//! shift is 1 + the zigzag code of the whole thousandths since the track's last value, or 0 followed
//! by the value itself.

use std::ops::RangeInclusive;
use std::sync::Arc;

use hopcache_sim::recording::{
    ClientName, LoggedRequest, LoggedWrite, MovementTrace, Projection, RequestTrace, Track,
    Waypoint,
};

use super::error::{ImportError, Result, refuse};
use super::limits::{ITEMS, LABEL_BYTES, MOVES, NODES, REQUESTS, WRITES};
use super::trace::Extras;
use super::{Recording, Trace};

const MAGIC: &[u8] = b"HOPT";
const VERSION: u8 = 1;
/// The page holds several copies of a packed trace, so movement of this many waypoints has shifts.
const SHIFTED: RangeInclusive<usize> = 10_000..=3 * MOVES.most / 2;

impl Trace {
    /// No trace that was read from a file packs to more bytes than this.
    pub const MOST_PACKED_BYTES: usize = 2 * 24 * MOVES.most + (LABEL_BYTES + 32) * NODES.most;

    /// The trace in a compact, versioned form.
    pub fn pack(&self) -> Vec<u8> {
        Recording::from(self.clone()).pack()
    }

    /// Reverses [`pack`](Self::pack), and refuses anything that the simulator could not follow.
    pub fn unpack(bytes: &[u8]) -> Result<Self, ImportError> {
        Recording::unpack(bytes).map(|it| it.trace)
    }
}

impl Recording {
    /// The recording in a compact, versioned form.
    pub fn pack(&self) -> Vec<u8> {
        let mut out = Writer([MAGIC, &[VERSION]].concat());
        out.preface(&self.extras);
        match &self.trace {
            Trace::Movement(movement) => out.movement(movement),
            Trace::Requests(log) => out.requests(log, self.writes()),
        }
        out.0
    }

    /// Reverses [`pack`](Self::pack), and refuses anything that the simulator could not follow.
    pub fn unpack(bytes: &[u8]) -> Result<Self, ImportError> {
        let recording = match bytes.strip_prefix(MAGIC) {
            Some([VERSION, rest @ ..]) => Reader(rest).recording(),
            Some([version, ..]) if *version > VERSION => {
                refuse!("the trace was saved by a newer Hopcache; update, or import its file again")
            }
            _ => None,
        };
        recording
            .ok_or_else(|| ImportError::new("the saved trace is damaged; import its file again"))
    }
}

fn to_thousandths(value: f64) -> i64 {
    (value * 1e3).round().clamp(-1e15, 1e15) as i64
}

struct Writer(Vec<u8>);

impl Writer {
    fn count(&mut self, mut count: u32) {
        while count >= 0x80 {
            self.0.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.0.push(count as u8);
    }

    fn reals(&mut self, reals: &[f64]) {
        reals.iter().for_each(|real| self.0.extend(real.to_le_bytes()));
    }

    fn preface(&mut self, extras: &Extras) {
        if let Some(Projection { latitude, longitude, corner: [x, y], .. }) = extras.projection {
            self.0.push(b'P');
            self.reals(&[latitude, longitude, x, y]);
        }
        if !extras.clients.is_empty() {
            self.0.push(b'N');
            self.count(extras.clients.len() as u32);
            self.0.extend(extras.clients.iter().flat_map(|name| name.0.to_le_bytes()));
        }
    }

    /// Writes `value` as a shift from `last`, which is in thousandths.
    fn shift(&mut self, last: &mut i64, value: f64) {
        let thousandths = to_thousandths(value);
        let is_exact = (thousandths as f64 / 1e3).to_bits() == value.to_bits();
        let shift = thousandths - std::mem::replace(last, thousandths);
        match u32::try_from(((shift << 1) ^ (shift >> 63)) + 1) {
            Ok(code) if is_exact => self.count(code),
            _ => {
                self.count(0);
                self.reals(&[value]);
            }
        }
    }

    fn movement(&mut self, movement: &MovementTrace) {
        let all = || movement.tracks.iter().flat_map(|track| &track.waypoints);
        let count = all().count();
        let is_round =
            |at: &&Waypoint| [at.x, at.y].iter().all(|&it| to_thousandths(it) as f64 / 1e3 == it);
        let has_shifts = SHIFTED.contains(&count) && all().filter(is_round).count() * 2 > count;
        self.0.push(if has_shifts { b'T' } else { b'M' });
        self.reals(&[movement.origin[0], movement.origin[1], movement.width, movement.height]);
        self.count(movement.tracks.len() as u32);
        for Track { label, waypoints } in &movement.tracks {
            self.count(label.len() as u32);
            self.0.extend(label.as_bytes());
            self.count(waypoints.len() as u32);
            let mut lasts = [0; 3];
            for values in waypoints.iter().map(|at| [at.time, at.x, at.y]) {
                if has_shifts {
                    lasts.iter_mut().zip(values).for_each(|(last, value)| self.shift(last, value));
                } else {
                    self.reals(&values);
                }
            }
        }
    }

    /// Writes `time` as a step from `last`, and makes it the last.
    fn step(&mut self, last: &mut f64, time: f64) {
        let step = ((time - *last) as u32).min(u32::MAX - 1);
        if *last + f64::from(step) == time {
            self.count(step + 1);
        } else {
            self.count(0);
            self.reals(&[time]);
        }
        *last = time;
    }

    fn requests(&mut self, log: &RequestTrace, writes: &[LoggedWrite]) {
        self.0.push(if writes.is_empty() { b'R' } else { b'W' });
        self.count(log.sizes.len() as u32);
        log.sizes.iter().for_each(|&size| self.count(size));
        self.count(log.requests.len() as u32);
        let mut last = 0.0;
        for request in &log.requests {
            self.step(&mut last, request.time);
            self.count(request.client);
            self.count(request.item);
        }
        if !writes.is_empty() {
            self.count(writes.len() as u32);
        }
        last = 0.0;
        for write in writes {
            self.step(&mut last, write.time);
            self.count(write.item);
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn recording(mut self) -> Option<Recording> {
        let mut extras = Extras::default();
        if self.passes(b'P') {
            let centred = Projection::around(self.real()?, self.real()?);
            extras.projection = Some(centred.with_corner([self.real()?, self.real()?]));
        } else if self.passes(b'N') {
            let name = |it: &mut Self| Some(ClientName(u64::from_le_bytes(it.word()?)));
            extras.clients = self.list(NODES.most, 8, name)?.into();
        }
        match *self.0.split_off_first()? {
            tag @ (b'M' | b'T') if extras.clients.is_empty() => self.movement(tag == b'T', extras),
            tag @ (b'R' | b'W') if extras.projection.is_none() => {
                self.requests(tag == b'W', extras)
            }
            _ => None,
        }
    }

    fn passes(&mut self, tag: u8) -> bool {
        self.0.strip_prefix(&[tag]).map(|rest| self.0 = rest).is_some()
    }

    fn word(&mut self) -> Option<[u8; 8]> {
        self.0.split_off(..8)?.try_into().ok()
    }

    fn count(&mut self) -> Option<u32> {
        let mut count = 0;
        for shift in [0, 7, 14, 21, 28] {
            let byte = *self.0.split_off_first()?;
            count |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return count.try_into().ok();
            }
        }
        None
    }

    fn bits(&mut self) -> Option<f64> {
        self.word().map(f64::from_le_bytes)
    }

    fn real(&mut self) -> Option<f64> {
        self.bits().filter(|real| real.is_finite())
    }

    /// Reads a count and that many entries, each of which takes at least `least_bytes`.
    fn list<T>(
        &mut self,
        most: usize,
        least_bytes: usize,
        mut entry: impl FnMut(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let count = self.count()? as usize;
        if count == 0 || count > most.min(self.0.len() / least_bytes) {
            return None;
        }
        let mut entries = Vec::with_capacity(count);
        for _ in 0..count {
            entries.push(entry(self)?);
        }
        Some(entries)
    }

    fn movement(mut self, has_shifts: bool, extras: Extras) -> Option<Recording> {
        let (origin, width, height) = ([self.real()?, self.real()?], self.real()?, self.real()?);
        let mut room = *SHIFTED.end();
        let track = |it: &mut Self| {
            let length = it.count()? as usize;
            let label = std::str::from_utf8(it.0.split_off(..length)?).ok()?.to_owned();
            let waypoints = if has_shifts { it.shifted_path(&mut room) } else { it.path() }?;
            Some(Track { label, waypoints })
        };
        let tracks = self.list(NODES.most, if has_shifts { 5 } else { 26 }, track)?;
        let movement = MovementTrace { origin, width, height, tracks };
        (self.0.is_empty() && movement.check().is_ok())
            .then(|| Recording { trace: Trace::Movement(Arc::new(movement)), extras })
    }

    fn shifted_path(&mut self, room: &mut usize) -> Option<Vec<Waypoint>> {
        let mut lasts = [0; 3];
        let path = self.list(*room, 3, |it| {
            let [time, x, y] = lasts.each_mut().map(|last| it.shift(last));
            Some(Waypoint { time: time?, x: x?, y: y? })
        })?;
        *room -= path.len();
        Some(path)
    }

    fn shift(&mut self, last: &mut i64) -> Option<f64> {
        let value = match i64::from(self.count()?) - 1 {
            -1 => self.bits()?,
            code => (*last + ((code >> 1) ^ -(code & 1))) as f64 / 1e3,
        };
        *last = to_thousandths(value);
        Some(value)
    }

    fn path(&mut self) -> Option<Vec<Waypoint>> {
        // A contact trace has infinite times, so the trace's own check judges them.
        let waypoint =
            |it: &mut Self| Some(Waypoint { time: it.bits()?, x: it.real()?, y: it.real()? });
        // An ns-2 move gives two waypoints.
        self.list(2 * MOVES.most + 1, 24, waypoint)
    }

    fn step(&mut self, last: &mut f64) -> Option<f64> {
        *last = match self.count()? {
            0 => self.real()?,
            step => *last + f64::from(step - 1),
        };
        Some(*last)
    }

    fn requests(mut self, has_writes: bool, extras: Extras) -> Option<Recording> {
        let sizes = self.list(ITEMS.most, 1, Self::count)?;
        let mut last = 0.0;
        let requests = self.list(REQUESTS.most, 3, |it| {
            Some(LoggedRequest {
                time: it.step(&mut last)?,
                client: it.count()?,
                item: it.count()?,
            })
        })?;
        last = 0.0;
        let write =
            |it: &mut Self| Some(LoggedWrite { time: it.step(&mut last)?, item: it.count()? });
        let writes = if has_writes { self.list(WRITES.most, 2, write)? } else { Vec::new() };
        let log = RequestTrace { sizes, requests };
        (self.0.is_empty() && log.check().and(log.check_writes(&writes)).is_ok()).then(|| {
            Recording {
                trace: Trace::Requests(Arc::new(log)),
                extras: Extras { writes: writes.into(), ..extras },
            }
        })
    }
}
