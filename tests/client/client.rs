use taut::{Map, Point, ReadOptions};

fn main() -> taut::Result<()> {
    let map = Map::read(b"LINESTRING (0 -4, 0 4)", &ReadOptions::default())?;
    let length = map.distance(None, Point::new(-3.0, 0.0), Point::new(3.0, 0.0))?;
    println!("{length}");
    Ok(())
}
