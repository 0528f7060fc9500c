//! The fields of a map_server YAML file.

use yaml_rust2::parser::{Event, Parser};

use crate::error::{Error, Result};
use crate::geom::Point;
use crate::io::quoted;

/// The parser's memory is not fallible, and a real file has under a hundredth of this.
const MOST_BYTES: usize = 1 << 20;

/// How pixels become cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    /// Free, occupied, and between the thresholds unknown.
    Trinary,
    /// Between the thresholds, from 0 to 100.
    Scale,
    /// A pixel's value is the cell's.
    Raw,
}

#[derive(Debug)]
pub(super) struct Description {
    pub(super) image: String,
    pub(super) resolution: f64,
    pub(super) origin: Point,
    pub(super) yaw: f64,
    /// Whether light means occupied.
    pub(super) negate: bool,
    pub(super) free: f64,
    pub(super) occupied: f64,
    pub(super) mode: Mode,
}

/// The keys of the top mapping, each with the scalars in its value.
struct Fields(Vec<(String, Vec<String>)>);

fn refusal(name: &str, fault: impl std::fmt::Display) -> Error {
    Error::Syntax(format!("the field `{name}` {fault}"))
}

impl Fields {
    /// Goes by events, so that no alias is expanded and no nesting takes stack.
    fn parse(text: &str) -> Result<Self> {
        let (mut parser, mut fields) = (
            Parser::new_from_str(text),
            Vec::<(String, Vec<String>)>::new(),
        );
        let (mut depth, mut is_at_key) = (0, true);
        loop {
            let next = parser.next_token();
            match next
                .map_err(|error| Error::Syntax(format!("this is not YAML: {error}")))?
                .0
            {
                Event::DocumentEnd | Event::StreamEnd => return Ok(Fields(fields)),
                Event::Scalar(..) | Event::SequenceStart(..) if depth == 0 => {
                    return Err(Error::Syntax(
                        "expected the fields of a map_server YAML file".into(),
                    ));
                }
                Event::MappingStart(..) | Event::SequenceStart(..) => {
                    depth += 1;
                    continue;
                }
                Event::MappingEnd | Event::SequenceEnd => depth -= 1,
                Event::Scalar(key, ..) if depth == 1 && is_at_key => fields.push((key, Vec::new())),
                Event::Scalar(value, ..) => fields
                    .last_mut()
                    .into_iter()
                    .for_each(|it| it.1.push(value.clone())),
                Event::Alias(_) => {}
                _ => continue,
            }
            is_at_key ^= depth == 1;
        }
    }

    fn find(&self, name: &str) -> Result<Option<&[String]>> {
        let mut found = self.0.iter().filter(|field| field.0 == name);
        match (found.next(), found.next()) {
            (_, Some(_)) => Err(refusal(name, "is given twice")),
            (first, None) => Ok(first.map(|field| &field.1[..])),
        }
    }

    fn values<const N: usize>(&self, name: &str) -> Result<&[String; N]> {
        let values = self
            .find(name)?
            .ok_or_else(|| refusal(name, "is missing"))?;
        (values.try_into()).map_err(|_| {
            refusal(
                name,
                format_args!("has {} values, and needs {N}", values.len()),
            )
        })
    }

    fn numbers<const N: usize>(&self, name: &str) -> Result<[f64; N]> {
        let mut numbers = [0.0; N];
        for (number, text) in numbers.iter_mut().zip(self.values::<N>(name)?) {
            let parsed = text.parse().ok().filter(|it: &f64| it.is_finite());
            *number = parsed.ok_or_else(|| {
                refusal(
                    name,
                    format_args!("has {}, which is no finite number", quoted(text)),
                )
            })?;
        }
        Ok(numbers)
    }

    fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<T> {
        let [text] = self.values(name)?;
        let chosen = choices
            .iter()
            .find(|choice| choice.0.eq_ignore_ascii_case(text));
        chosen.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
            refusal(
                name,
                format_args!("is {}, and not one of {}", quoted(text), names.join(", ")),
            )
        })
    }
}

impl Description {
    pub(super) fn parse(bytes: &[u8]) -> Result<Self> {
        let text = str::from_utf8(bytes)
            .ok()
            .filter(|it| it.len() <= MOST_BYTES && !it.contains('\0'));
        let text = text.ok_or_else(|| {
            Error::Syntax("expected a map_server YAML file in UTF-8, which names its image".into())
        })?;
        let fields = Fields::parse(text.trim_start_matches('\u{feff}'))?;
        let [image] = fields.values("image")?;
        let ([resolution], [x, y, yaw]) =
            (fields.numbers("resolution")?, fields.numbers("origin")?);
        let ([free], [occupied]) = (
            fields.numbers("free_thresh")?,
            fields.numbers("occupied_thresh")?,
        );
        if image.is_empty() {
            return Err(refusal("image", "is empty"));
        }
        if resolution <= 0.0 {
            return Err(refusal(
                "resolution",
                format_args!("is {resolution}, and must be positive"),
            ));
        }
        if free > occupied {
            return Err(refusal(
                "free_thresh",
                format_args!("is {free}, which is above `occupied_thresh`"),
            ));
        }
        let truths = [
            ("0", false),
            ("1", true),
            ("false", false),
            ("true", true),
            ("no", false),
            ("yes", true),
            ("off", false),
            ("on", true),
        ];
        let modes = [
            ("trinary", Mode::Trinary),
            ("scale", Mode::Scale),
            ("raw", Mode::Raw),
        ];
        Ok(Description {
            image: image.clone(),
            resolution,
            origin: Point::new(x, y).validated("the field `origin`")?,
            yaw,
            negate: fields.choice("negate", &truths)?,
            free,
            occupied,
            mode: fields
                .find("mode")?
                .map_or(Ok(Mode::Trinary), |_| fields.choice("mode", &modes))?,
        })
    }
}
