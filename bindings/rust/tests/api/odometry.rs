use crate::assert_fails;
use lidarreg::{deskew, DeskewParams, ErrorKind, Odometry, OdometryParams, Pipeline};
use lidarreg::{Scene, Sensor, Simulator, SimulatorParams};
use std::ops::ControlFlow;

fn moving_sensor() -> lidarreg::Result<Simulator> {
    Simulator::new(&SimulatorParams {
        scene: Scene::Room,
        sensor: Sensor::Vlp16,
        sweep_motion: true,
        ..Default::default()
    })
}

#[test]
fn a_drive_is_followed_and_mapped() -> lidarreg::Result<()> {
    let mut simulator = moving_sensor()?;
    let mut odometry = Odometry::new(&OdometryParams {
        keep_map: true,
        ..Default::default()
    })?;
    odometry.reset(Some(&simulator.pose(0)?))?;
    for scan in 0..3 {
        let time = f64::from(scan) / 10.0;
        let result = odometry.add(&simulator.scan(scan)?, Some(time), None)?;
        assert!(result.trusted && result.deskewed && result.weak_directions().is_empty());
        let (ours, truth) = (result.T_world_sensor, simulator.pose(scan)?);
        assert!((0..3).all(|row| (ours[row][3] - truth[row][3]).abs() < 0.01));
    }
    assert!(odometry.map()?.len() > odometry.local_map()?.len());

    odometry.set_progress(|_, _| ControlFlow::Break(()));
    let scan = simulator.scan(3)?;
    assert_fails(odometry.add(&scan, None, None), ErrorKind::Cancelled, "");
    odometry.clear_progress();
    assert_eq!(odometry.add(&scan, None, None)?.index, 3);
    Ok(())
}

#[test]
fn the_deskew_stage_takes_new_velocities() -> lidarreg::Result<()> {
    let scan = moving_sensor()?.scan(0)?;
    let params = DeskewParams {
        velocity: [1.2, 0.0, 0.0],
        angular_velocity: [0.0, 0.0, 0.4],
        ..Default::default()
    };
    let mut pipeline = Pipeline::new(&Default::default())?;
    pipeline.add_deskew(&Default::default())?;
    let still = pipeline.run(&scan)?.cloud.summary()?;
    pipeline.set_velocity(&params.velocity, &params.angular_velocity)?;
    let moved = pipeline.run(&scan)?.cloud.summary()?;
    assert_eq!(
        moved.centroid,
        deskew(&scan, &params, None)?.cloud.summary()?.centroid
    );
    assert_ne!(moved.centroid, still.centroid);
    Ok(())
}

#[test]
fn an_imu_gives_poses_between_scans() -> lidarreg::Result<()> {
    let mut simulator = moving_sensor()?;
    let mut odometry = Odometry::new(&Default::default())?;
    odometry.reset(Some(&simulator.pose(0)?))?;
    odometry.set_imu_mount(Some(&simulator.imu_mount()?))?;
    for index in 0..400 {
        let reading = simulator.imu(index)?;
        odometry.add_imu(reading.time, reading.acceleration, reading.angular_velocity)?;
    }
    for scan in 0..16 {
        let result = odometry.add(&simulator.scan(scan)?, Some(f64::from(scan) / 10.0), None)?;
        assert!(scan < 15 || (result.imu_used && result.gravity[2] < -0.99));
    }
    assert!(odometry.imu_calibration()?.determined);
    let (ours, truth) = (odometry.pose_at(1.75)?, simulator.pose_at(1.75)?);
    assert!((0..3).all(|row| (ours[row][3] - truth[row][3]).abs() < 0.02));
    Ok(())
}
