use crate::{assert_fails, street_scan};
use lidarreg::*;

#[test]
fn ground_matches_the_simulators_labels() {
    let scan = street_scan(0);
    let ground = segment_ground(&scan, &Default::default(), None).unwrap();
    let field = scan.field("label").unwrap();
    let classes = field.values::<u32>().unwrap().iter();
    let right = classes
        .zip(&ground.is_ground)
        .filter(|(class, &is_ground)| [40, 48, 49, 72].contains(*class) == is_ground);
    assert!(right.count() * 100 > scan.len() * 98);
    let count = ground.is_ground.iter().filter(|&&is| is).count();
    assert_eq!(ground.result.ground_points as usize, count);
}

#[test]
fn up_must_be_a_direction() {
    let params = GroundParams {
        up: [0.0; 3],
        ..Default::default()
    };
    let result = segment_ground(&Cloud::new().unwrap(), &params, None);
    assert_fails(result, ErrorKind::Argument, "up must be a direction");
}
