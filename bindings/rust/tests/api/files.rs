use crate::{assert_fails, street_scan, Scratch};
use lidarreg::{
    check_write, last_warnings, parse_transform, read_transform, write_transform, Cloud, ErrorKind,
};

#[test]
fn a_coordinate_system_is_kept_or_warned_of() {
    let scratch = Scratch::new("metadata");
    let mut cloud = street_scan(0);
    cloud
        .set_metadata("crs", Some("LOCAL_CS[\"site\"]"))
        .unwrap();
    assert_eq!(cloud.metadata_keys().collect::<Vec<_>>(), ["crs"]);
    cloud.write(scratch.0.join("a.las")).unwrap();
    let found = Cloud::read(scratch.0.join("a.las")).unwrap();
    assert_eq!(found.metadata("crs"), cloud.metadata("crs"));

    cloud.write(scratch.0.join("a.ply")).unwrap();
    assert!(last_warnings()[0].ends_with("the coordinate system"));
    cloud.set_metadata("crs", None).unwrap();
    cloud.write(scratch.0.join("a.ply")).unwrap();
    assert!(last_warnings().is_empty());
    let refusal = check_write(scratch.0.join("a.pdc"), &Default::default());
    assert_fails(refusal, ErrorKind::Argument, "unknown format");
}

#[test]
fn a_typed_transform_is_written_and_read_back() {
    let scratch = Scratch::new("transform");
    let T = parse_transform("1 2 3 0 0 90 deg", None).unwrap();
    assert!((T[1][0] - 1.0).abs() < 1e-15 && T[2][3] == 3.0);
    let path = scratch.0.join("T.json");
    write_transform(&path, &T, Some("T_a_b")).unwrap();
    assert_eq!(read_transform(&path, Some("T_a_b")).unwrap(), T);
    assert_fails(parse_transform("", None), ErrorKind::Format, "0 numbers");
}
