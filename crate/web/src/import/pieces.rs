//! Files that JavaScript gives or takes piece by piece, so that none has to fit in memory.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::js::property;

pub(super) const PIECE_BYTES: usize = 1 << 20;

/// Keeps its piece over a seek, which a zip archive of many small files makes for each.
pub(super) struct Reader<'a> {
    fetch: &'a Function,
    index: usize,
    length: u64,
    position: u64,
    piece: Vec<u8>,
    piece_start: u64,
}

impl<'a> Reader<'a> {
    pub fn new(fetch: &'a Function, index: usize, length: f64) -> Self {
        Self { fetch, index, length: length as u64, position: 0, piece: Vec::new(), piece_start: 0 }
    }

    fn refill(&mut self) -> io::Result<()> {
        let count = (self.length - self.position).min(PIECE_BYTES as u64);
        let [index, from, most] =
            [self.index as u64, self.position, count].map(|it| (it as f64).into());
        let piece = self.fetch.call3(&JsValue::NULL, &index, &from, &most).map_err(fault)?;
        let piece: Uint8Array =
            piece.dyn_into().map_err(|_| io::Error::other("it gave no bytes"))?;
        self.piece.resize(piece.length() as usize, 0);
        piece.copy_to(&mut self.piece);
        self.piece_start = self.position;
        Ok(())
    }
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position >= self.length {
            return Ok(0);
        }
        if !(self.piece_start..self.piece_start + self.piece.len() as u64).contains(&self.position)
        {
            self.refill()?;
        }
        let count = (&self.piece[(self.position - self.piece_start) as usize..]).read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Reader<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.length.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

pub(super) struct Writer(pub Function);

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.call1(&JsValue::NULL, &Uint8Array::from(bytes)).map(|_| bytes.len()).map_err(fault)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn fault(thrown: JsValue) -> io::Error {
    io::Error::other(property(&thrown, "message").as_string().unwrap_or_default())
}
