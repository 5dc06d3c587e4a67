use crate::assert_fails;
use lidarreg::{Cloud, ErrorKind, RangesParams};

#[test]
fn ranges_within_the_limits_become_points() {
    let params = RangesParams {
        angle_step: -0.5,
        max_range: 10.0,
        ..Default::default()
    };
    let cloud = Cloud::from_ranges(&[81.9, 2.0], None, Some(&[7.0, 8.0]), &params).unwrap();
    assert_eq!(cloud.len(), 1);
    let [x, y, z] = cloud.summary().unwrap().centroid;
    assert!((x - 2.0 * 0.5_f64.cos()).hypot(y + 2.0 * 0.5_f64.sin()) < 1e-12 && z == 0.0);
}

#[test]
fn each_range_needs_its_angle() {
    let result = Cloud::from_ranges(&[1.0_f32, 2.0], Some(&[0.0]), None, &Default::default());
    assert_fails(result, ErrorKind::Argument, "each of the 2 ranges, got 1");
}
