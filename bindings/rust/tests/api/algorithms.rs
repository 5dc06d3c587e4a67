use crate::{assert_fails, street_scan};
use lidarreg::*;
use std::thread;

/// Points at x = 0, 1, 4, 9 and so on, so that few distances tie.
fn line(count: u16) -> Cloud<'static> {
    let points: Vec<_> = (0..count)
        .map(|i| [f64::from(i).powi(2), 1.0, 0.0])
        .collect();
    Cloud::from_points(&points).unwrap()
}

fn tree_of(cloud: &Cloud) -> KdTree {
    KdTree::new(cloud, &Default::default(), None).unwrap()
}

fn queries() -> Cloud<'static> {
    Cloud::from_points(&[[3.0, 1.0, 0.0], [f64::NAN; 3], [80.0, 1.0, 0.0]]).unwrap()
}

fn lists<'a>(found: impl Iterator<Item = NeighborList<'a>>) -> Vec<Vec<(usize, f64)>> {
    found.map(|list| list.iter().collect()).collect()
}

fn nearest(k: i32, max_distance: f64) -> NearestParams {
    NearestParams {
        k,
        max_distance,
        ..Default::default()
    }
}

#[test]
fn nearest_lists_hold_only_what_was_found() {
    let tree = tree_of(&line(10));
    let found = tree.nearest(&queries(), &nearest(2, 5.0), None).unwrap();
    let expected = [vec![(2, 1.0), (1, 2.0)], vec![], vec![(9, 1.0)]];
    assert_eq!(lists(found.iter()), expected);
    assert_eq!(found.get(2).unwrap().distances(), [1.0]);
    assert_eq!((tree.len(), found.get(3)), (10, None));
}

#[test]
fn an_impossible_k_is_an_error() {
    let tree = tree_of(&line(10));
    for k in [0, -1] {
        let found = tree.nearest(&queries(), &nearest(k, 1.0), None);
        assert_fails(found, ErrorKind::Argument, "k must");
    }
    let found = tree.nearest(&street_scan(0), &nearest(i32::MAX, 1.0), None);
    assert_fails(found, ErrorKind::Memory, "out of memory");
}

#[test]
fn radius_lists_are_refilled() {
    let params = RadiusParams {
        radius: 3.5,
        ..Default::default()
    };
    assert_eq!(Neighbors::new().unwrap().get(0), None);
    let mut found = tree_of(&line(10))
        .radius(&queries(), &params, None)
        .unwrap();
    let expected = [vec![(2, 1.0), (1, 2.0), (0, 3.0)], vec![], vec![(9, 1.0)]];
    assert_eq!(lists(found.iter()), expected);

    let empty = tree_of(&line(0));
    empty
        .radius_into(&queries(), &params, None, &mut found)
        .unwrap();
    assert_eq!(lists(found.iter()), [[], [], []]);
}

#[test]
fn threads_share_a_tree_and_keep_their_own_errors() {
    let scan = street_scan(0);
    let tree = tree_of(&scan);
    let search = |k| tree.nearest(&scan, &nearest(k, 1.0), None);
    let alone = search(2).unwrap();
    thread::scope(|scope| {
        for k in -4..0 {
            let (search, alone) = (&search, &alone);
            scope.spawn(move || {
                assert_fails(search(k), ErrorKind::Argument, &format!("got {k}"));
                assert!(search(2).unwrap() == *alone);
            });
        }
    });
}

#[test]
fn the_voxel_filter_says_which_points_it_kept() {
    let params = VoxelParams {
        voxel_size: 10.0,
        ..Default::default()
    };
    let filtered = voxel_downsample(&line(6), &params, None).unwrap();
    let points = filtered.cloud.points::<f32>().unwrap();
    assert_eq!(points, [3.5, 16.0, 25.0].map(|x| [x, 1.0, 0.0]));
    assert_eq!(filtered.kept, [0, 4, 5]);
    assert_eq!((filtered.result.points, filtered.result.scale), (3, 10.0));
}

#[test]
fn a_rectangle_has_its_normal_and_covariance() {
    let corners = [[1.0, 2.0], [-1.0, 2.0], [1.0, -2.0], [-1.0, -2.0]];
    let cloud = Cloud::from_points(&corners.map(|[x, y]| [x, y, -1.0])).unwrap();
    let surface = estimate_normals(&cloud, &Default::default(), None).unwrap();
    let covariances = estimate_covariances(&cloud, &Default::default(), None).unwrap();
    let near = |a: &[f32], b: &[f32]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-5);
    for (i, covariance) in covariances.iter().enumerate() {
        assert!(near(&surface.normals[i], &[0.0, 0.0, 1.0]));
        let expected = [[1.0, 0.0, 0.0], [0.0, 4.0, 0.0], [0.0; 3]];
        assert!(near(&covariance.concat(), &expected.concat()));
    }
    assert!(near(&surface.curvatures, &[0.0; 4]));
    assert_eq!((covariances.len(), surface.curvatures.len()), (4, 4));
}
