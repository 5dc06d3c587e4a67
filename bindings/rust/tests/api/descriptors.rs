use crate::{assert_fails, street_scan};
use lidarreg::*;

fn thinned_street() -> Cloud<'static> {
    let params = VoxelParams {
        voxel_size: 1.0,
        ..Default::default()
    };
    voxel_downsample(&street_scan(0), &params, None)
        .unwrap()
        .cloud
}

#[test]
fn descriptors_match_themselves() {
    let found = compute_descriptors(&thinned_street(), None, &Default::default(), None).unwrap();
    assert_eq!(found.values.len(), 33 * found.result.points as usize);
    let (all, last) = (&found.values, &found.values[found.values.len() - 33..]);
    let matches = match_descriptors(last, all, found.width, &Default::default(), None).unwrap();
    assert_eq!(&all[33 * matches.indices[0].unwrap()..][..33], last);
    assert_eq!(matches.distances, [0.0]);
    let ragged = match_descriptors(&last[1..], all, 33, &Default::default(), None);
    assert_fails(ragged, ErrorKind::Argument, "source has 32 values");
}

#[test]
fn keypoints_follow_the_given_normals() {
    let cloud = thinned_street();
    let mut normals = vec![[0.0, 0.0, 1.0]; cloud.len()];
    normals[5] = [1.0, 0.0, 0.0];
    let found = find_keypoints(&cloud, Some(&normals), &Default::default(), None).unwrap();
    assert!(found.is_keypoint[5] && (found.variations[5].to_degrees() - 90.0).abs() < 1e-3);
    let short = find_keypoints(&cloud, Some(&normals[1..]), &Default::default(), None);
    assert_fails(short, ErrorKind::Argument, "a row for each");
}
