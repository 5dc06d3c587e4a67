use crate::assert_fails;
use lidarreg::*;

fn yard_scans() -> Vec<Cloud<'static>> {
    let params = SimulatorParams {
        scene: Scene::Yard,
        sensor: Sensor::Vlp16,
        sensor_roll_deg: 8.0,
        sensor_yaw_deg: -120.0,
        sensor_height: 0.9,
        sway: 0.0,
        ..Default::default()
    };
    let mut simulator = Simulator::new(&params).unwrap();
    (0..6).map(|i| simulator.scan(8 * i).unwrap()).collect()
}

#[test]
fn a_drive_gives_the_mount_and_one_scan_all_but_the_yaw() {
    let scans = yard_scans();
    let mut calibration = Calibration::new(&Default::default()).unwrap();
    assert_fails(calibration.result(), ErrorKind::State, "no scans");
    for scan in &scans {
        calibration.add(scan).unwrap();
    }
    let found = calibration.result().unwrap();
    assert!(found.trusted && (found.yaw_deg + 120.0).abs() < 0.1);
    assert!(calibration.pole_track().unwrap().len() >= 4);

    let alone = calibrate(&scans[..1], &Default::default()).unwrap();
    assert!(alone.yaw_deg.is_nan() && alone.doubts == MountDoubtFlags::STANDING);
    assert!(alone.doubts.text().contains("one scan"));
    let level = level_ground(&scans[0], &Default::default(), None).unwrap();
    assert!((level.result.roll_deg - 8.0).abs() < 0.02);
    assert_eq!(level.result.height, alone.height);
    assert_eq!(level.residuals.len(), scans[0].len());
}

#[test]
fn the_swarm_levels_a_slope() {
    let slope = [[1.0, 0.0, -1.5], [0.0, 1.0, -2.0], [-1.0, 0.0, -2.5f64]];
    let ground = Cloud::from_points(&slope[..]).unwrap();
    let found = level_by_swarm(&ground, &Default::default(), None).unwrap();
    assert!(found.converged && (found.beta_deg + 0.5f64.atan().to_degrees()).abs() < 1e-5);
}
