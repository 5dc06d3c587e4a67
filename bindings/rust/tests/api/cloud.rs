use crate::{assert_fails, street_scan, Scratch};
use lidarreg::ErrorKind::{self, Argument};
use lidarreg::{Cloud, Encoding, Rows, Transform, ValueType, WriteParams, IDENTITY};
use std::{ffi::OsStr, fs, os::unix::ffi::OsStrExt};

const POINTS: [[f32; 3]; 2] = [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]];
const QUARTER_TURN_AND_SHIFT: Transform = [
    [0.0, -1.0, 0.0, 10.0],
    [1.0, 0.0, 0.0, 20.0],
    [0.0, 0.0, 1.0, 30.0],
    [0.0, 0.0, 0.0, 1.0],
];

#[repr(C)]
struct Return {
    ring: u16,
    x: f32,
    y: f32,
    z: f32,
    time: f64,
}

fn returns() -> [Return; 2] {
    POINTS.map(|[x, y, z]| {
        let (ring, time) = (x as u16, f64::from(y));
        Return {
            ring,
            x,
            y,
            z,
            time,
        }
    })
}

#[test]
fn every_layout_gives_the_same_points() {
    let padded = POINTS
        .map(|[x, y, z]| [x, y, z, -1.0].map(f64::from))
        .to_vec();
    let (flat, structs) = (POINTS.concat(), returns());
    let mut unaligned = Vec::new();
    for point in POINTS {
        unaligned.push(0xFF);
        unaligned.extend(point.iter().flat_map(|value| value.to_ne_bytes()));
    }
    for rows in [
        Rows::from(&POINTS),
        Rows::from(&padded),
        Rows::from_flat(&flat, 3).unwrap(),
        Rows::from_bytes::<f32>(&unaligned, 13, 1, 3).unwrap(),
        Rows::from_structs(&structs, |p| [&p.x, &p.y, &p.z]).unwrap(),
    ] {
        for cloud in [Cloud::from_points(rows), Cloud::borrowing(rows)] {
            assert_eq!(cloud.unwrap().points::<f32>().unwrap(), POINTS);
        }
    }
}

#[test]
fn layouts_that_would_be_misread_are_refused() {
    let flat = POINTS.concat();
    assert_fails(Cloud::from_points(&flat), Argument, "Rows::from_flat");
    assert_fails(Cloud::borrowing(&[[0.0; 0]; 9]), Argument, "width 0");
    assert_fails(Cloud::from_points(&[[0_i32; 3]]), Argument, "FLOAT32");
    for width in [0, 4, usize::MAX] {
        assert_fails(Rows::from_flat(&flat, width), Argument, "6 values");
    }
    for (stride, offset, width) in [(12, 1, 3), (12, usize::MAX, 1), (12, 0, usize::MAX)] {
        let rows = Rows::from_bytes::<f32>(&[0; 24], stride, offset, width);
        assert_fails(rows, Argument, "do not fit");
    }
    for stride in [0, 16] {
        let rows = Rows::from_bytes::<f32>(&[0; 24], stride, 0, 3);
        assert_fails(rows, Argument, "24 bytes");
    }
}

#[test]
fn struct_fields_must_lie_side_by_side_in_every_item() {
    let (structs, boxes) = (returns(), POINTS.map(Box::new));
    for rows in [
        Rows::from_structs(&structs, |p| [&p.x, &p.z, &p.y]),
        Rows::from_structs(&structs, |p| [if p.ring == 1 { &p.x } else { &p.y }]),
        Rows::from_structs(&boxes[..1], |p| [&p[0], &p[1], &p[2]]),
    ] {
        assert_fails(rows, Argument, "side by side");
    }
}

#[test]
fn no_points_make_an_empty_cloud() {
    let rows = Rows::from_structs(&[], |p: &Return| [&p.x, &p.y, &p.z]).unwrap();
    let mut cloud = Cloud::borrowing(rows).unwrap();
    cloud.set_field("ring", &[0_u16; 0]).unwrap();
    assert!(cloud.is_empty() && cloud.points::<f64>().unwrap().is_empty());
    assert_eq!(cloud.field("ring").unwrap().values::<u16>(), Ok(&[][..]));
}

#[test]
fn points_are_written_into_wider_rows_and_never_past_them() {
    let cloud = Cloud::borrowing(&POINTS).unwrap();
    let mut rows = [[9.0; 4]; 2];
    cloud.points_into(&mut rows).unwrap();
    assert_eq!(rows, [[1.0, 2.0, 3.0, 9.0], [4.0, 5.0, 6.0, 9.0]]);
    assert_fails(cloud.points_into(&mut rows[..1]), Argument, "got 1");
    assert_fails(cloud.points_into(&mut [[0.0; 2]; 2]), Argument, "width 2");
    assert_fails(cloud.points::<u8>(), Argument, "FLOAT32");
}

#[test]
fn fields_keep_their_type_and_width() {
    let (mut cloud, structs) = (Cloud::from_points(&POINTS).unwrap(), returns());
    let times = Rows::from_structs(&structs, |p| [&p.time]).unwrap();
    cloud.set_field("time", times).unwrap();
    cloud.set_field("rgb", &[[1_u8, 2, 3], [4, 5, 6]]).unwrap();
    assert_fails(cloud.set_field("short", &[1_u8]), Argument, "2 points");
    assert_fails(cloud.set_field("a\0b", &[1_u8, 2]), Argument, "NUL");
    assert_fails(cloud.set_field("thin", &[[0_u8; 0]; 2]), Argument, "width");

    let names: Vec<_> = cloud.fields().map(|field| field.name()).collect();
    assert_eq!(names, ["time", "rgb"]);
    assert_eq!(cloud.field("time").unwrap().values(), Ok(&[2.0, 5.0][..]));
    let rgb = cloud.field("rgb").unwrap();
    assert_eq!((rgb.value_type(), rgb.width()), (ValueType::Uint8, 3));
    assert_eq!(rgb.values::<u8>().unwrap(), [1, 2, 3, 4, 5, 6]);
    assert_fails(rgb.values::<f64>(), Argument, "holds uint8, not float64");
    assert!(cloud.field("ring").is_none());
}

#[test]
fn transforms_are_rows_and_leave_borrowed_points_alone() {
    let points = POINTS.to_vec();
    let mut cloud = Cloud::borrowing(&points).unwrap();
    let copy = cloud.transformed(&QUARTER_TURN_AND_SHIFT).unwrap();
    cloud.transform(&QUARTER_TURN_AND_SHIFT).unwrap();
    for moved in [&cloud, &copy] {
        assert_eq!(moved.points::<f64>().unwrap()[0], [8.0, 21.0, 33.0]);
        assert_eq!(moved.viewpoint(), QUARTER_TURN_AND_SHIFT);
    }
    assert_eq!(points, POINTS);
    cloud.set_viewpoint(&IDENTITY).unwrap();
    assert_eq!(cloud.viewpoint(), IDENTITY);
    assert_fails(cloud.transform(&[[2.0; 4]; 4]), Argument, "T_out_cloud");
}

#[test]
fn a_recycled_cloud_forgets_what_it_borrowed() {
    let spare = Cloud::borrowing(&returns().map(|p| [p.time; 3]))
        .unwrap()
        .recycle();
    assert_eq!((spare.len(), spare.summary().unwrap().points), (0, 0));
}

#[test]
fn an_organised_cloud_has_rows_that_divide_its_points() {
    let mut cloud = Cloud::borrowing(&POINTS).unwrap();
    assert_fails(cloud.set_rows(3), Argument, "divide");
    assert_eq!(cloud.rows(), 1);
    cloud.set_rows(2).unwrap();
    assert_eq!(cloud.rows(), 2);
}

#[test]
fn the_summary_counts_and_bounds() {
    let cloud = Cloud::from_points(&[POINTS[0], [f32::NAN; 3], POINTS[1]]).unwrap();
    let summary = cloud.summary().unwrap();
    assert_eq!((summary.points, summary.skipped), (2, 1));
    assert_eq!(
        (summary.min, summary.centroid),
        ([1.0, 2.0, 3.0], [2.5, 3.5, 4.5])
    );
}

#[test]
fn files_keep_points_and_fields_under_any_name() {
    let (folder, scan) = (Scratch::new("files"), street_scan(0));
    let path = folder.0.join(OsStr::from_bytes(b"not utf-8 \xFF.pcd"));
    scan.write(&path).unwrap();
    let read = Cloud::read(&path).unwrap();
    assert_eq!(read.points::<f64>(), scan.points::<f64>());
    assert_eq!(format!("{read:?}"), format!("{scan:?}"));

    let ascii = WriteParams {
        encoding: Encoding::Ascii,
        ..Default::default()
    };
    let small = Cloud::borrowing(&POINTS).unwrap();
    small.write_with(&path, &ascii).unwrap();
    assert!(fs::read_to_string(&path).unwrap().ends_with("4 5 6\n"));

    let absent = folder.0.join("absent.pcd");
    assert_fails(Cloud::read(absent), ErrorKind::Io, "absent.pcd");
    assert_fails(Cloud::read("a\0.pcd"), Argument, "NUL");
}

#[test]
fn ambiguous_text_is_settled_by_an_option() -> lidarreg::Result<()> {
    let folder = Scratch::new("ambiguous");
    let path = folder.0.join("a.csv");
    fs::write(&path, "1,250;2;3\n").unwrap();
    let mut cloud = Cloud::new()?;
    let mut params = lidarreg::ReadParams::default();
    assert!(cloud.read_with(&path, &params).is_err());
    params.decimal_mark = lidarreg::DecimalMark::Comma;
    cloud.read_with(&path, &params)?;
    assert_eq!(cloud.summary()?.centroid, [1.25, 2.0, 3.0]);
    Ok(())
}
