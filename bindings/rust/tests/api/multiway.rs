use crate::{assert_fails, simulator, street_scan};
use lidarreg::*;

#[test]
fn scans_are_merged_and_a_foreign_one_is_left_out() {
    let mut room = simulator(Scene::Room);
    let mut pose = room.pose(0).unwrap();
    pose[0][3] += 0.4;
    let mut moved = Cloud::new().unwrap();
    room.scan_into(1, Some(&pose), &mut moved).unwrap();
    let clouds = [street_scan(0), room.scan(0).unwrap(), moved];

    let placed = register_many(&clouds, &Default::default()).unwrap();
    let trusted: Vec<_> = placed.scans.iter().map(|scan| scan.trusted).collect();
    assert_eq!(trusted, [false, true, true]);
    assert_eq!(placed.result.untrusted, 1);
    assert!((placed.scans[2].T_group_scan[0][3] - 0.4).abs() < 0.01);

    let mut merged = clouds[2]
        .transformed(&placed.scans[2].T_group_scan)
        .unwrap();
    merged.append(&clouds[1]).unwrap();
    assert_eq!(merged.len(), clouds[1].len() + clouds[2].len());
    let none = register_many(&[], &Default::default());
    assert_fails(none, ErrorKind::State, "no scans");
}
