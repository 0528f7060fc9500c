//! CSV and its like: each row keeps its number and its cells, whoever saved it.

use taut::{Error, Map, Point};

use crate::dialects::encodings;
use crate::{read, read_with, shapes};

/// Puts triangles in the place of `@1`, `@2`... in WKT, and of `#1`, `#2`... in hex WKB.
fn filled(template: &str) -> String {
    (1..=9).fold(template.into(), |text: String, x| {
        let corners = [[x, 0], [x + 1, 0], [x, 1], [x, 0]];
        let wkt = corners.map(|[x, y]| format!("{x} {y}")).join(", ");
        let hex = |&number: &i32| format!("{:016X}", f64::from(number).to_bits().swap_bytes());
        let hex: String = corners.as_flattened().iter().map(hex).collect();
        text.replace(&format!("@{x}"), &format!("POLYGON (({wkt}))"))
            .replace(
                &format!("#{x}"),
                &format!("01030000000100000004000000{hex}"),
            )
    })
}

/// Each triangle has the number of its row as its x, so a shifted label shows.
#[track_caller]
fn assert_in_place(map: &Map, rows: &[u64], text: &str) {
    let found = shapes(map).into_iter().map(|shape| {
        let Point { x, .. } = shape.parts().next().unwrap()[0];
        (x as u64, shape.label())
    });
    let expected = rows.iter().map(|&row| (row, row));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{text}");
}

fn with_properties(bytes: impl AsRef<[u8]>) -> Map {
    let map = read_with(&bytes, |options| options.properties = true);
    map.unwrap_or_else(|error| panic!("{error}\n{}", bytes.as_ref().escape_ascii()))
}

#[test]
fn a_missing_geometry_keeps_its_number_in_one_column() {
    for template in [
        "\"@1\"\n\"\"\n\"@3\"\n",
        "'@1';\r\n'';\r\n'@3';",
        "\"@1\",\"\",\"@3\"",
        "\"@1\",\"\"\n\"\",\"\"\n\"@3\",\"\"\n",
        "\"@1\",,\n,,\n\"@3\",,\n,,\n",
        "@1\n,\nNULL\n,\n@3",
        "@1\nNone\n\n\n@3",
        "#1\n\\N\n#3",
        "#1\t\\N\n\\N\t\\N\n#3\t\\N\n",
        "WKT\n\"@1\"\n\n\"@3\"\n\n",
        "WKT,\n\"@1\"\n\n\"@3\"\n",
        "outline\r\r\n@1\r\r\n\"\"\r\r\n@3\r\r\n",
        "outline\nSRID=1;@1\nNA\nSRID=1;@3\n",
        " st_astext \n-----------\n @1\n \n @3\n(3 rows)\n\n",
    ] {
        assert_in_place(&read(filled(template)), &[1, 3], template);
    }
    for template in [
        "\"\"\n\"@2\"",
        ",\n\"@2\",",
        "shape\n\n#2",
        "1,\n2,#2",
        "\t1\n#2\t2",
    ] {
        assert_in_place(&read(filled(template)), &[2], template);
    }
}

#[test]
fn tables_as_programs_save_them() {
    for template in [
        // ogr2ogr, the clipboard of QGIS, and pandas.
        "WKT,name\n\"@1\",a\n,b\n\"@3\",Zürich\n",
        "wkt_geom\tname\n@1\ta\nNULL\tb\n@3\tZürich",
        ",name,geometry\n0,a,\"@1\"\n1,b,\n2,Zürich,\"@3\"\n",
        // psql: as CSV, unaligned, and aligned.
        "id,st_union,name\n0100100201,#1,a\n0100100202,,b\n0100100203,\\x#3,Zürich\n",
        "name|g|size\na|@1|\"5\nb||7\" x\nZürich|@3|\n(3 rows)\n",
        " name   | geom \n--------+------\n a      | #1\n b      | \n Zürich | #3\n(3 rows)\n\n",
        // Spreadsheets, and people.
        "sep=;\r\nname;area;Outline\r\na;1,5;@1\r\nb;2,5;\r\nZürich;3,5;@3\r\n;;\r\n",
        "Plots,,\n,,\nname,Outline,\na,\"@1\",\nb,,\n\nZürich,\"@3\",\n",
        "Plots of 2024\r\rWKT,name,note\r\"@1\",a\r,b,\"x\r\"\"y\"\",\"\r\"@3\",Zürich\r",
        "\"name\", \"Geometry\" \n\"a\", \"@1\" \n\"b\", \"\"\n\"Zürich\", \"@3\"\n",
    ] {
        let [latin_1, unicode @ ..] = &encodings(&filled(template))[..] else {
            unreachable!()
        };
        for bytes in unicode {
            let map = with_properties(bytes);
            assert_in_place(&map, &[1, 3], template);
            let names = [1, 2, 3].map(|row| map.property(row, "name").unwrap().unwrap());
            assert_eq!(names, ["a", "b", "Zürich"], "{template}");
        }
        assert_in_place(&read(latin_1), &[1, 3], template);
        let guessed = read_with(latin_1, |options| options.properties = true).unwrap_err();
        assert!(guessed.to_string().contains("code page"), "{guessed}");
    }
}

#[test]
fn random_tables_come_back_cell_for_cell() {
    let pieces = [
        "a", "007", "é", ",", ";", "\t", "|", "\"", "\n", "\r\n", " ", "\\", "(", "NULL",
    ];
    for seed in 0..1500 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (delimiter, end) = (
            [",", ";", "\t"][rng.usize(..3)],
            ["\n", "\r\n"][rng.usize(..2)],
        );
        let (width, quotes_all) = (rng.usize(1..5), rng.bool());
        let (column, form) = (rng.usize(..width), ['@', '#'][rng.usize(..2)]);
        let mut table: Vec<Vec<String>> = vec![(0..width).map(|it| format!("c{it}")).collect()];
        if rng.bool() {
            table[0][column] = "WKT".into();
        }
        let rows: Vec<u64> = (1..=6).filter(|&row| row == 4 || rng.bool()).collect();
        for row in 1..=6 {
            let mut cell = || {
                (0..rng.usize(..4))
                    .map(|_| rng.choice(pieces).unwrap())
                    .collect()
            };
            let mut cells: Vec<String> = (0..width).map(|_| cell()).collect();
            cells[column] = match rows.contains(&row) {
                true => filled(&format!("{form}{row}")),
                false => String::new(),
            };
            table.push(cells);
        }
        let written = |cell: &String| match quotes_all
            || cell.contains(delimiter)
            || cell.contains(['"', '\n'])
        {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.clone(),
        };
        let line =
            |cells: &Vec<String>| Vec::from_iter(cells.iter().map(written)).join(delimiter) + end;
        let text: String = table.iter().map(line).collect();

        let map = with_properties(&text);
        assert_in_place(&map, &rows, &text);
        for (row, cells) in (0..).zip(&table).skip(1) {
            for other in (0..width).filter(|&other| other != column) {
                let expected = Some(&*cells[other]).filter(|it| quotes_all || !it.is_empty());
                let found = map.property(row, &table[0][other]).unwrap();
                assert_eq!(found.as_deref(), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn columns_are_named_and_chosen() {
    let map = with_properties(filled("a,,a,WKT,\"b \"\"c\"\"\"\n1,2,,\"@1\",\"\""));
    let expected = r#"{"a":"1","field_2":"2","a_3":null,"b \"c\"":""}"#;
    assert_eq!(map.properties(1), Ok(Some(expected)));
    let map = with_properties(filled("7\t#1\t\\N\n"));
    assert_eq!(
        map.properties(1),
        Ok(Some(r#"{"field_1":"7","field_3":null}"#))
    );

    let two = filled("Plot;now;then\n07;@1;@7\nx;;\n4.00;@3;@4\n");
    let error = read_with(&two, |_| {}).unwrap_err();
    assert!(error.to_string().contains("`geometry_column`"), "{error}");
    let map = read_with(&two, |options| options.geometry_column = Some("now"));
    assert_in_place(&map.unwrap(), &[1, 3], &two);
    let map = read_with(&two, |options| {
        (options.geometry_column, options.label_property) = (Some("then"), Some("plot"));
    });
    assert_in_place(&map.unwrap(), &[7, 4], &two);
    let absent = read_with(&two, |options| options.geometry_column = Some("later"));
    assert!(matches!(
        absent.unwrap_err().cause(),
        Error::InvalidArgument(_)
    ));
    assert_eq!(read("WKT,name\n").shape_count(), 0);
}

#[test]
fn what_could_shift_a_row_is_refused() {
    for (template, says) in [
        (
            "WKT,name\n\"@1\",a\nb\n\"@2\",c",
            "line 3, column 1: expected a WKT",
        ),
        (
            "name,WKT\na\nb,\"@1\"",
            "line 2, column 1: expected 2 cells",
        ),
        ("name,WKT\na,@1", "expected 2 cells in this row, found 5"),
        (
            "WKT,name\n#1,\"a\n#2,b\n#3,\"c\"",
            "this quote is not closed",
        ),
        ("WKT,name\n#1,\"a\n#2,b", "this quote is not closed"),
        (
            "name,outline\na,unknown\nb,#2",
            "line 2, column 3: expected a WKT",
        ),
        ("1,\n2,unknown\n3,#3", "line 2, column 3: expected a WKT"),
        ("1,POLYGN ((0 0))\n2,#2", "line 1, column 3: expected a WKT"),
        ("id,WKT\n1,\"@1 @2\"", "expected the end of the cell"),
        ("PIONT (1 1)\n@2", "line 1, column 1"),
        ("# plots\n\n@1", "line 1, column 1"),
        ("PIONT EMPTY\n@2", "line 1, column 1"),
        ("#1,PIONT (1 1)", "expected a WKT"),
        ("GEOMETRYCOLLECTION (\n#1,\nPOINT (1 1)", "line 2"),
        ("GEOMETRYCOLLECTION (\nPOINT (1 1),\nPOINT (2 2)", "line 3"),
        ("name,lon,lat\na,1,2", "`name,lon,lat` has no column of WKT"),
        ("data/plots (1).geojson", "looks like the name of a file"),
    ] {
        let error = read_with(filled(template), |_| {})
            .map(drop)
            .expect_err(template);
        let is_right =
            matches!(error.cause(), Error::Syntax(_)) && error.to_string().contains(says);
        assert!(is_right, "{template}\n{error}");
    }
}
