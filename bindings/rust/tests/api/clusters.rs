use crate::assert_fails;
use lidarreg::*;

/// Two rows of three points a metre apart, a stray, and a point that is ignored.
fn rows() -> Cloud<'static> {
    let along = [0.0, 1.0, 2.0, 10.0, 11.0, 12.0, 50.0, f64::NAN];
    Cloud::from_points(&along.map(|x| [x, 1.0, 2.0])).unwrap()
}

#[test]
fn dbscan_labels_points_and_clusters_are_described() {
    let params = DbscanParams {
        min_points: 3,
        ..Default::default()
    };
    let found = dbscan(&rows(), &params, None).unwrap();
    assert_eq!(found.labels, [0, 0, 0, 1, 1, 1, -1, -1]);
    assert_eq!(found.is_core[..3], [false, true, false]);
    assert_eq!((found.result.noise, found.result.ignored), (1, 1));

    let clusters = describe_clusters(&rows(), &found.labels).unwrap();
    assert_eq!((clusters.len(), clusters[1].size), (2, 3));
    assert_eq!(clusters[1].centroid, [11.0, 1.0, 2.0]);
    assert_eq!((clusters[1].min[0], clusters[1].max[0]), (10.0, 12.0));
    assert_fails(
        describe_clusters(&rows(), &[0]),
        ErrorKind::Argument,
        "1 labels for 8 points",
    );
}

#[test]
fn both_filters_find_the_stray() {
    let expected = [false, false, false, false, false, false, true, true];
    let params = StatisticalParams {
        k: 2,
        ..Default::default()
    };
    let found = statistical_outliers(&rows(), &params, None).unwrap();
    assert_eq!(found.is_outlier, expected);
    let params = RadiusOutlierParams {
        radius: 1.0,
        min_neighbors: 1,
        ..Default::default()
    };
    let found = radius_outliers(&rows(), &params, None).unwrap();
    assert_eq!(found.is_outlier, expected);
    assert_eq!((found.result.points, found.result.scale), (6, 1.0));
}

#[test]
fn kmeans_parts_the_rows_and_the_stray() {
    let found = kmeans(&rows(), &Default::default(), None).unwrap();
    assert_eq!(found.labels, [0, 0, 0, 1, 1, 1, 2, -1]);
    assert_eq!((found.result.inertia, found.result.ignored), (4.0, 1));
}
