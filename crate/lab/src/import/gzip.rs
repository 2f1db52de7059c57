//! Reading gzip data of any number of members, which tapes and disk images pad with zeros.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;

/// Holds None after the last member.
pub(super) struct Decoder<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Decoder<R> {
    pub fn new(packed: R) -> Self {
        Self(Some(GzDecoder::new(packed)))
    }
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            let count = member.read(buffer)?;
            if count > 0 {
                return Ok(count);
            }
            let has_more = skip_padding(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// Passes any zeros, and tells whether more follows. Padding fills a block, and no more.
pub(super) fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    const MOST: usize = 64 << 20;
    let mut passed = 0;
    loop {
        let bytes = packed.fill_buf()?;
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        if zeros == 0 || passed > MOST {
            return Ok(!bytes.is_empty());
        }
        packed.consume(zeros);
        passed += zeros;
    }
}
