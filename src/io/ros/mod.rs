//! The maps of ROS's map_server: a YAML file that names an image, read by the rules of Nav2.

mod image;
mod yaml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result};
use crate::tree::with_capacity;
use crate::{GridOptions, Map};
use image::{Image, Pixel};
use yaml::{Description, Mode};

const UNKNOWN: i8 = -1;

impl Map {
    /// Reads a map_server YAML file and the PGM or PNG image that it names, as a map with one
    /// [grid](Map::insert_grid). The file gives the origin, the cell size and the yaw, and `options` the rest.
    pub fn read_ros(path: impl AsRef<Path>, options: &GridOptions) -> Result<Map> {
        let path = path.as_ref();
        let description = parsed(path, Description::parse)?;
        let image_path = path.with_file_name("").join(&description.image);
        let (cells, size) = parsed(&image_path, |bytes| {
            let image = Image::decode(bytes)?;
            let mut cells = with_capacity(image.size[0] * image.size[1])?;
            // An image starts with its top row, and a grid with its bottom one.
            let pixels = image.rows().rev().flatten();
            cells.extend(pixels.map(|pixel| description.cell(pixel)));
            Ok((cells, image.size))
        })?;
        let Description {
            origin,
            yaw,
            resolution: cell_size,
            ..
        } = description;
        let mut map = Map::new()?;
        map.insert_grid(
            &cells,
            size,
            &GridOptions {
                origin,
                yaw,
                cell_size,
                ..*options
            },
        )?;
        Ok(map)
    }
}

/// Reads a file, and names it in any error.
fn parsed<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    let read = || {
        let (file, mut bytes) = (File::open(path)?, Vec::new());
        // A device has no size, and may have no end.
        let size = file.metadata()?.len();
        file.take(size).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes = read().map_err(|error: std::io::Error| match error.kind() {
        std::io::ErrorKind::OutOfMemory => Error::OutOfMemory,
        _ => Error::Io(format!("cannot read {}: {error}", path.display())),
    })?;
    parse(&bytes).map_err(|error| error.at(path.display().to_string()))
}

impl Description {
    fn cell(
        &self,
        Pixel {
            light,
            white,
            is_opaque,
        }: Pixel,
    ) -> i8 {
        let share = |part: u32| f64::from(part) / f64::from(white);
        if self.mode == Mode::Raw {
            let value = (255.0 * share(light)).round();
            return if value <= 100.0 { value as i8 } else { UNKNOWN };
        }
        let occupancy = share(if self.negate { light } else { white - light });
        match self.mode {
            _ if !is_opaque => UNKNOWN,
            _ if occupancy <= self.free => 0,
            _ if occupancy >= self.occupied => 100,
            Mode::Scale => {
                (100.0 * (occupancy - self.free) / (self.occupied - self.free)).round() as i8
            }
            _ => UNKNOWN,
        }
    }
}
