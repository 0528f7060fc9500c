//! Which of a cell's 16 parts a line may cross, by table.
//!
//! The lattice is mirrored so that the line runs right and up. Its *slope* is then the share of x
//! in the sum of its direction's coordinates, and a point's *offset* is its cross product with that
//! direction, scaled to a sum of 1. The line meets a square whose centre has an offset of at most half its side.

const SLOPES: usize = 32;
/// Offsets of a cell's centre run from -4 to 4 sides of a part, in this many steps.
const OFFSETS: usize = 128;

static CROSSED: [[u16; OFFSETS]; SLOPES] = crossed();
static MIRRORED: [[[u16; 256]; 2]; 4] = mirrored();

/// The tables for one direction.
#[derive(Clone, Copy)]
pub(super) struct Stencil {
    crossed: &'static [u16; OFFSETS],
    mirrored: &'static [[u16; 256]; 2],
    /// Turns the index of a mirrored part into its true one.
    pub(super) flip: usize,
}

impl Stencil {
    #[inline(always)]
    pub(super) fn new(slope: f64, [leftwards, downwards]: [bool; 2]) -> Self {
        let quadrant = usize::from(leftwards) + 2 * usize::from(downwards);
        Stencil {
            crossed: &CROSSED[((slope * SLOPES as f64) as u32 as usize).min(SLOPES - 1)],
            mirrored: &MIRRORED[quadrant],
            flip: flip(quadrant),
        }
    }

    /// The mirrored parts, among the true ones in `occupied`, that the line may cross. Lower bits come first on it.
    #[inline(always)]
    pub(super) fn parts(&self, occupied: u16, offset: f64) -> u16 {
        // Adding 2^52 leaves the step in the low bits. The offset of a part that was let through is in range.
        let step = ((offset + (4.0 - 4.0 / OFFSETS as f64)) * (OFFSETS / 8) as f64
            + (1u64 << 52) as f64)
            .to_bits();
        let [low, high] = occupied.to_le_bytes();
        self.crossed[step as usize % OFFSETS]
            & (self.mirrored[0][usize::from(low)] | self.mirrored[1][usize::from(high)])
    }
}

const fn flip(quadrant: usize) -> usize {
    3 * (quadrant % 2) + 12 * (quadrant / 2)
}

/// For each range of slopes and of offsets, the parts that some such line meets.
const fn crossed() -> [[u16; OFFSETS]; SLOPES] {
    let mut table = [[0; OFFSETS]; SLOPES];
    let mut entry = 0;
    while entry < SLOPES * OFFSETS * 16 {
        let (slope, step, part) = (entry / 16 / OFFSETS, entry / 16 % OFFSETS, entry % 16);
        let (x, y) = ((part % 4) as f64 - 1.5, (part / 4) as f64 - 1.5);
        let (steepest, flattest) = (
            slope as f64 / SLOPES as f64,
            (slope + 1) as f64 / SLOPES as f64,
        );
        let (a, b) = (steepest * (x + y) - x, flattest * (x + y) - x);
        let width = 8.0 / OFFSETS as f64;
        let least = step as f64 * width - 4.0;
        if least + a.min(b) <= 0.5 && least + width + a.max(b) >= -0.5 {
            table[slope][step] |= 1 << part;
        }
        entry += 1;
    }
    table
}

/// For each quadrant, the mirror image of either byte of a set of parts.
const fn mirrored() -> [[[u16; 256]; 2]; 4] {
    let mut table = [[[0; 256]; 2]; 4];
    let mut entry = 0;
    while entry < 4 * 256 * 16 {
        let (quadrant, byte, part) = (entry / 16 / 256, entry / 16 % 256, entry % 16);
        table[quadrant][part / 8][byte] |=
            (byte as u16 >> (part % 8) & 1) << (part ^ flip(quadrant));
        entry += 1;
    }
    table
}
