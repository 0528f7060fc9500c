//! The maps of ROS's map_server.

use std::fs;
use std::path::Path;

use taut::{Error, GridOptions, Map, Point};

const YAML: &str = "image: map.img\nresolution: 0.5\norigin: [1, -2.0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.2\n";
/// Black, white and unknown grey over light, darkish and dark.
const GREYS: [u8; 6] = [0, 254, 128, 204, 100, 60];

fn read_with(yaml: impl AsRef<[u8]>, image: &[u8], options: &GridOptions) -> taut::Result<Map> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("map.img"), image).unwrap();
    fs::write(folder.path().join("map.yaml"), yaml).unwrap();
    Map::read_ros(folder.path().join("map.yaml"), options)
}

/// Row by row from the origin: `#` occupied, `?` unknown, `.` free.
fn picture(yaml: impl AsRef<[u8]>, image: &[u8]) -> String {
    let [with, without] = [true, false].map(|unknown_blocks| {
        let mut options = GridOptions::default();
        options.unknown_blocks = unknown_blocks;
        let map = read_with(&yaml, image, &options).unwrap();
        map.grid_cells(map.shapes().next().unwrap()).unwrap()
    });
    with.iter()
        .zip(without)
        .map(|(a, b)| ['.', '?', '#'][(a / 100 + b / 100) as usize])
        .collect()
}

fn pgm(pixels: &[u8]) -> Vec<u8> {
    [b"P5\n# made by a test\n3 2\n255\n", pixels].concat()
}

fn png(colour: png::ColorType, depth: png::BitDepth, pixels: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 2);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == png::ColorType::Indexed {
        encoder.set_palette(GREYS.map(|it| [it; 3]).concat());
    }
    encoder
        .write_header()
        .unwrap()
        .write_image_data(pixels)
        .unwrap();
    bytes
}

fn images() -> Vec<Vec<u8>> {
    use png::{BitDepth::*, ColorType::*};
    let (deep, coloured) = (
        GREYS.map(|it| [it; 2]).concat(),
        GREYS.map(|it| [it; 3]).concat(),
    );
    vec![
        pgm(&GREYS),
        [b"P5 3 2 65535\n", &deep[..]].concat(),
        [b"P6 3 2 255 ", &coloured[..]].concat(),
        png(Grayscale, Eight, &GREYS),
        png(Grayscale, Sixteen, &deep),
        png(Rgb, Eight, &coloured),
        png(Rgba, Eight, &GREYS.map(|it| [it, it, it, 255]).concat()),
        png(Indexed, Four, &[0x01, 0x20, 0x34, 0x50]),
    ]
}

#[test]
fn every_kind_of_image_gives_the_same_cells_with_its_last_row_first() {
    for image in images()
        .into_iter()
        .chain([b"P2\r\n3 2 # size\r\n100\r\n0 99 50\r\n80 40 20".to_vec()])
    {
        assert_eq!(picture(YAML, &image), ".?##.?", "{}", image.escape_ascii());
    }
}

#[test]
fn the_fields_mean_what_they_do_to_map_server() {
    let image = pgm(&GREYS);
    for negate in ["1", "true", "'True'"] {
        assert_eq!(
            picture(
                YAML.replace("negate: 0", &format!("negate: {negate}")),
                &image
            ),
            "#??.#?"
        );
    }
    assert_eq!(picture(format!("{YAML}mode: scale"), &image), ".###.#");
    assert_eq!(
        picture(
            format!("mode: Scale\n{YAML}"),
            &pgm(&[148, 147, 255, 0, 0, 0])
        ),
        "###.#."
    );
    assert_eq!(picture(format!("{YAML}mode: raw"), &image), "?##.??");
    let clear = png(
        png::ColorType::GrayscaleAlpha,
        png::BitDepth::Eight,
        &GREYS.map(|it| [it, 254]).concat(),
    );
    assert_eq!(picture(YAML, &clear), "??????");

    let utf16: Vec<_> = YAML.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for yaml in [utf16, [b"# B\xfcro\n", YAML.as_bytes()].concat()] {
        assert_eq!(picture(yaml, &image), ".?##.?");
    }

    let turned = YAML.replace(
        "[1, -2.0, 0]",
        "\n- 1\n- -2e0 # y\n- 1.5707963267948966\nmore: {origin: [1], a: &b c, d: *b}",
    );
    let map = read_with(
        format!("\u{feff}---\n{turned}"),
        &image,
        &GridOptions::default(),
    )
    .unwrap();
    let labels = [-1.75, -1.25].map(|y| map.label_at(Point::new(0.25, y)).unwrap());
    assert_eq!(labels, [1, 0]);
}

#[test]
fn a_fault_is_named_with_its_file() {
    let refusal =
        |yaml: &str, image: &[u8]| read_with(yaml, image, &GridOptions::default()).unwrap_err();
    let image = pgm(&GREYS);
    for line in YAML.lines() {
        let message = refusal(&YAML.replace(line, ""), &image).to_string();
        let field = line.split(':').next().unwrap();
        assert!(
            message.ends_with(&format!("map.yaml: the field `{field}` is missing")),
            "{message}"
        );
    }
    for (from, to, cause) in [
        ("0.5", "-1", "`resolution` is -1"),
        ("0.5", "fine", "`resolution` has `fine`"),
        (", 0]", ", -nan]", "`origin` has `-nan`"),
        (", 0]", "]", "`origin` has 2 values"),
        ("0.2\n", "0.7", "`free_thresh` is 0.7"),
        ("0.2\n", "0.2\nmode: best", "`mode` is `best`"),
        ("0.2\n", "0.2\nnegate: 1", "`negate` is given twice"),
        ("map.img", "gone.pgm", "gone.pgm"),
        (", 0]", ", 0", "not YAML"),
    ] {
        let message = refusal(&YAML.replace(from, to), &image).to_string();
        assert!(message.contains(cause), "{message}");
    }
    for image in images() {
        for end in 0..image.len() {
            let error = refusal(YAML, &image[..end]);
            assert!(matches!(error.cause(), Error::Truncated(_)), "{error}");
            assert!(
                error.to_string().contains("map.img: the image is cut off"),
                "{error}"
            );
        }
    }
    assert!(matches!(
        refusal(YAML, b"P5 99999999999 99999999999 255 ").cause(),
        Error::Truncated(_)
    ));
    assert!(
        refusal(YAML, b"P5 1 1 9 z")
            .to_string()
            .contains("maximum value")
    );
    assert!(refusal(YAML, b"BM....").to_string().contains("not a PGM"));
}

#[test]
#[ignore = "needs TAUT_TEST_DATA"]
fn real_maps_have_the_free_space_of_map_server() {
    let folder = Path::new(&std::env::var_os("TAUT_TEST_DATA").unwrap()).join("grids");
    for (name, [width, height], [x, y], side, free) in [
        ("warehouse", [1006, 1674], [-15.1, -25.0], 0.03, 0.1),
        ("willow-2010-02-18-0.10", [566, 608], [0.0, 0.0], 0.1, 0.196),
    ] {
        let map =
            Map::read_ros(folder.join(format!("{name}.yaml")), &GridOptions::default()).unwrap();
        let file = fs::read(folder.join(format!("{name}.pgm"))).unwrap();
        for (index, &grey) in file[file.len() - width * height..].iter().enumerate() {
            let (column, row) = ((index % width) as f64, (height - 1 - index / width) as f64);
            let middle = Point::new(x + (column + 0.5) * side, y + (row + 0.5) * side);
            let is_free = 1.0 - f64::from(grey) / 255.0 < free;
            assert_eq!(map.label_at(middle) == Ok(0), is_free, "{name} at {middle}");
        }
    }
}
