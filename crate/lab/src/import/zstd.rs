//! Reading zstd data of any number of frames, as parallel and joined archives have.

use std::io::{self, BufRead, ErrorKind, Read};

use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

use super::gzip::skip_padding;

pub(super) fn recognises(start: &[u8]) -> bool {
    matches!(start, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

/// The unpacked size that the first frame states, or 0.
pub(super) fn stated_size(start: &[u8]) -> u64 {
    let mut frame = FrameDecoder::new();
    frame.init(start).map_or(0, |()| frame.content_size())
}

pub(super) struct Decoder<R> {
    packed: R,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<R: BufRead> Decoder<R> {
    pub fn new(packed: R) -> Self {
        Self { packed, frame: FrameDecoder::new(), in_frame: false }
    }

    fn start_frame(&mut self) -> io::Result<()> {
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => drop(io::copy(&mut self.packed.by_ref().take(length.into()), &mut io::sink())?),
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                return Err(io::Error::other("its zstd window is over 128 MiB; unpack it"));
            }
            Err(_) => return Err(ErrorKind::InvalidData.into()),
        }
        Ok(())
    }
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.in_frame {
                if !skip_padding(&mut self.packed)? {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if self.frame.is_finished() {
                let stated = self.frame.get_checksum_from_data();
                if stated.is_some() && stated != self.frame.get_calculated_checksum() {
                    return Err(ErrorKind::InvalidData.into());
                }
                self.in_frame = false;
            } else {
                let block = BlockDecodingStrategy::UptoBlocks(1);
                if self.frame.decode_blocks(&mut self.packed, block).is_err() {
                    let ended = self.packed.fill_buf()?.is_empty();
                    return Err(if ended {
                        ErrorKind::UnexpectedEof
                    } else {
                        ErrorKind::InvalidData
                    }
                    .into());
                }
            }
        }
    }
}
