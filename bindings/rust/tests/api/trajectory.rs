use crate::{assert_fails, Scratch};
use lidarreg::{Alignment, ComparisonParams, ErrorKind, Trajectory, TrajectoryFormat, IDENTITY};

fn straight(speed: f64) -> Trajectory {
    let mut trajectory = Trajectory::new().unwrap();
    for second in (0..3).map(f64::from) {
        let mut pose = IDENTITY;
        pose[0][3] = speed * second;
        trajectory.push(&pose, Some(second)).unwrap();
    }
    trajectory
}

#[test]
fn a_file_gives_back_poses_to_interpolate() {
    let scratch = Scratch::new("trajectory");
    let path = scratch.0.join("poses.txt");
    straight(2.0).write(&path, TrajectoryFormat::Tum).unwrap();
    let read = Trajectory::read(&path).unwrap();
    assert_eq!((read.iter().count(), read.length()), (3, 4.0));
    assert_eq!(read.get(2).unwrap().nanoseconds, Some(2_000_000_000));
    assert_eq!(read.interpolate(0.25, 1.0).unwrap().unwrap()[0][3], 0.5);
    assert_eq!(read.interpolate(0.25, 0.5).unwrap(), None);
    assert_fails(Trajectory::read(&scratch.0), ErrorKind::Io, "directory");
}

#[test]
fn a_drive_that_is_too_long_by_half_drifts_by_half() {
    let (mut estimate, reference) = (straight(3.0), straight(2.0));
    let mut shift = IDENTITY;
    shift[1][3] = 7.0;
    estimate.transform(&shift).unwrap();
    let params = ComparisonParams {
        alignment: Alignment::FirstPose,
        ..Default::default()
    };
    let found = estimate.compare(&reference, &params).unwrap();
    assert_eq!(found.errors, [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]]);
    assert_eq!(found.reference_poses[0], shift);
    assert_eq!(found.result.drift_percent, 50.0);
}
