//! The pixels of a PNG, PGM or PPM image.

use std::io::Cursor;

use png::{BitDepth, Decoder, DecodingError, Transformations};

use crate::error::{Error, Result};
use crate::tree::{collected, filled, push};

/// Deflate packs at most 1,032 bytes into one, and a byte may hold 8 pixels.
const MOST_PIXELS_IN_BYTE: usize = 1032 * 8;

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// The sum of its colours, and what that is for white.
    pub(super) light: u32,
    pub(super) white: u32,
    pub(super) is_opaque: bool,
}

pub(super) struct Image {
    /// Neither is 0.
    pub(super) size: [usize; 2],
    /// Grey or three colours, and if their number is even then alpha.
    channels: usize,
    /// The highest value of a sample.
    full: u16,
    samples: Vec<u16>,
}

fn cut_off() -> Error {
    Error::Truncated("the image is cut off".into())
}

/// Samples of one byte, or of two with the high one first.
fn samples(bytes: &[u8], full: u16) -> impl ExactSizeIterator<Item = u16> {
    let samples = bytes.chunks_exact(if full > 255 { 2 } else { 1 });
    samples.map(|sample| {
        sample
            .iter()
            .fold(0, |value, &byte| value << 8 | u16::from(byte))
    })
}

impl Image {
    pub(super) fn decode(bytes: &[u8]) -> Result<Image> {
        match bytes {
            [b'P', kind @ (b'2' | b'3' | b'5' | b'6'), rest @ ..] => {
                Image::from_netpbm(*kind, rest)
            }
            [0x89, b'P', b'N', b'G', ..] => Image::from_png(bytes),
            [] | [b'P'] | [0x89, ..] => Err(cut_off()),
            _ => Err(Error::Unsupported(
                "the image is not a PGM, PPM or PNG".into(),
            )),
        }
    }

    /// From the top down.
    pub(super) fn rows(&self) -> impl DoubleEndedIterator<Item = impl Iterator<Item = Pixel>> {
        let pixel = |samples: &[u16]| {
            let (colours, alpha) = samples.split_at((self.channels - 1) | 1);
            Pixel {
                light: colours.iter().copied().map(u32::from).sum(),
                white: colours.len() as u32 * u32::from(self.full),
                is_opaque: alpha.iter().all(|&alpha| alpha == self.full),
            }
        };
        let rows = self.samples.chunks(self.size[0] * self.channels);
        rows.map(move |row| row.chunks(self.channels).map(pixel))
    }

    fn from_png(bytes: &[u8]) -> Result<Image> {
        let refusal = |error| match error {
            DecodingError::IoError(_) => cut_off(),
            _ => Error::Syntax(format!("the image is damaged: {error}")),
        };
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::EXPAND);
        let mut reader = decoder.read_info().map_err(refusal)?;
        let size = [reader.info().width, reader.info().height].map(|it| it as usize);
        if size[0].saturating_mul(size[1]) / MOST_PIXELS_IN_BYTE > bytes.len() {
            return Err(cut_off());
        }
        let mut pixels = filled(reader.output_buffer_size().ok_or(Error::OutOfMemory)?, 0)?;
        let frame = reader.next_frame(&mut pixels).map_err(refusal)?;
        reader.finish().map_err(refusal)?;
        let full = if frame.bit_depth == BitDepth::Sixteen {
            u16::MAX
        } else {
            255
        };
        Ok(Image {
            size: [frame.width, frame.height].map(|it| it as usize),
            channels: frame.color_type.samples(),
            full,
            samples: collected(samples(&pixels[..frame.buffer_size()], full))?,
        })
    }

    /// `kind` is the digit after the P. Three numbers follow, and then the samples as text or as bytes.
    fn from_netpbm(kind: u8, mut rest: &[u8]) -> Result<Image> {
        let mut next = |what| number(&mut rest, what);
        let (size, full) = ([next("width")?, next("height")?], next("maximum value")?);
        let (Ok(full @ 1..), false) = (u16::try_from(full), size.contains(&0)) else {
            return Err(Error::Syntax(format!(
                "an image cannot be {} by {} with the maximum value {full}",
                size[0], size[1]
            )));
        };
        let channels = if b"36".contains(&kind) { 3 } else { 1 };
        let (count, mut values) = (
            size[0].saturating_mul(size[1]).saturating_mul(channels),
            Vec::new(),
        );
        let too_high = || {
            Error::Syntax(format!(
                "a pixel is above the image's maximum value, {full}"
            ))
        };
        if kind >= b'5' {
            values = collected(samples(rest.get(1..).unwrap_or_default(), full).take(count))?;
        } else {
            for _ in 0..count {
                push(
                    &mut values,
                    number(&mut rest, "next pixel")?
                        .try_into()
                        .map_err(|_| too_high())?,
                )?;
            }
        }
        if values.len() < count {
            let found = values.len() / channels;
            return Err(Error::Truncated(format!(
                "the image is cut off after {found} of its {} by {} pixels",
                size[0], size[1]
            )));
        }
        if values.iter().any(|&value| value > full) {
            return Err(too_high());
        }
        Ok(Image {
            size,
            channels,
            full,
            samples: values,
        })
    }
}

/// Takes a decimal number, after any blanks and comments.
fn number(rest: &mut &[u8], what: &str) -> Result<usize> {
    let length =
        |bytes: &[u8], test: fn(&u8) -> bool| bytes.iter().take_while(|it| test(it)).count();
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        *rest = rest[length(rest, |byte| !b"\r\n".contains(byte))..].trim_ascii_start();
    }
    if rest.is_empty() {
        return Err(Error::Truncated(format!(
            "the image is cut off before its {what}"
        )));
    }
    let digits;
    (digits, *rest) = rest.split_at(length(rest, u8::is_ascii_digit));
    let parsed = str::from_utf8(digits)
        .ok()
        .and_then(|digits| digits.parse().ok());
    parsed.ok_or_else(|| Error::Syntax(format!("the image's {what} is not a number")))
}
