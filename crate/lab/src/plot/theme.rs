//! Colours, and the markers and dashes that tell series apart without them.

/// An opaque colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    /// The colour written `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
    }

    /// How light it is in grey, from 0 to 255.
    pub(super) fn grey(self) -> f64 {
        0.299 * f64::from(self.0) + 0.587 * f64::from(self.1) + 0.114 * f64::from(self.2)
    }

    /// Black or white, whichever is easier to read on it.
    pub(super) fn legible_ink(self) -> Self {
        Self::hex(if self.grey() > 125.0 { 0x000000 } else { 0xffffff })
    }

    /// This colour at `strength` (0 to 1) on a background.
    pub(super) fn on(self, background: Colour, strength: f64) -> Self {
        let mix = |a: u8, b: u8| (f64::from(a) * strength + f64::from(b) * (1.0 - strength)) as u8;
        Self(mix(self.0, background.0), mix(self.1, background.1), mix(self.2, background.2))
    }
}

/// How a line is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dash {
    /// Unbroken.
    Solid,
    /// Long dashes.
    Dashed,
    /// Short dashes.
    Dotted,
}

/// The symbol on a series' points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// A disc.
    Circle,
    /// A square.
    Square,
    /// A triangle pointing up.
    Triangle,
    /// A square on its corner.
    Diamond,
    /// A triangle pointing down.
    Wedge,
}

/// The look of one series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pen {
    /// The colour of its line, markers and bars.
    pub colour: Colour,
    /// How its line is broken.
    pub dash: Dash,
    /// With a marker, intervals are whiskers; without, they are a band.
    pub marker: Option<Marker>,
}

/// The colours and typeface of a chart. The series follow Okabe and Ito's colour-blind-safe set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theme {
    /// Behind everything.
    pub background: Colour,
    /// Titles and legends.
    pub ink: Colour,
    /// Axes and their labels.
    pub muted: Colour,
    /// Grid lines.
    pub grid: Colour,
    /// The data, in order.
    pub series: [Colour; 8],
    /// A CSS font family list.
    pub font: String,
}

impl Theme {
    /// Dark on light, as the page's light theme.
    pub fn light() -> Self {
        Self::new(
            [0xfffefb, 0x1b2127, 0x59616a, 0xe0dcd1],
            [0x0072b2, 0xd55e00, 0x009e73, 0xc2669b, 0xd99400, 0x4aa8dc, 0x6b5ca5, 0x6d737a],
        )
    }

    /// Light on dark, as the page's dark theme.
    pub fn dark() -> Self {
        Self::new(
            [0x171e24, 0xe9edf0, 0x9faab4, 0x2a343d],
            [0x56b4e9, 0xf5813a, 0x2cc79b, 0xe394c1, 0xf0bd3e, 0xa9dcf7, 0xa99be6, 0x98a3ad],
        )
    }

    /// Dark on pure white, for files that go into documents.
    pub fn paper() -> Self {
        Self { background: Colour::hex(0xffffff), grid: Colour::hex(0xe3e5e8), ..Self::light() }
    }

    /// Black on white, with neighbouring series far apart in grey too, and a typeface that
    /// publishers have.
    pub fn print() -> Self {
        let series =
            [0x003f6e, 0xe07b00, 0x000000, 0x2f9e77, 0x7a1f4f, 0x5aa9dc, 0x4a3c8c, 0x999999];
        let font = "Helvetica, Arial, sans-serif".into();
        Self { font, ..Self::new([0xffffff, 0x000000, 0x222222, 0xdddddd], series) }
    }

    fn new(chrome: [u32; 4], series: [u32; 8]) -> Self {
        let [background, ink, muted, grid] = chrome.map(Colour::hex);
        let font = "\"Instrument Sans\", Helvetica, Arial, sans-serif".into();
        Self { background, ink, muted, grid, series: series.map(Colour::hex), font }
    }

    /// The look of a bound that no series can pass.
    pub fn ceiling_pen(&self) -> Pen {
        Pen { colour: self.ink, dash: Dash::Dotted, marker: None }
    }

    /// The look of the series at `index`. Neighbours differ in colour, marker and dash at once.
    pub fn pen(&self, index: usize) -> Pen {
        use Marker::{Circle, Diamond, Square, Triangle, Wedge};
        Pen {
            colour: self.series[index % 8],
            dash: [Dash::Solid, Dash::Dashed, Dash::Dotted][index % 3],
            marker: Some([Circle, Square, Triangle, Diamond, Wedge][index % 5]),
        }
    }
}
