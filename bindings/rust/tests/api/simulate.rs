use crate::{assert_fails, Scratch};
use lidarreg::{ErrorKind, Scene, Sensor, ShapeParams, Simulator, SimulatorParams};
use std::fs;

fn robot() -> Simulator {
    let params = SimulatorParams {
        scene: Scene::Empty,
        sensor: Sensor::Lms511,
        sensor_x: 0.5,
        speed: 2.0,
        sway: 0.0,
        odometry_noise: 0.0,
        ..Default::default()
    };
    Simulator::new(&params).unwrap()
}

#[test]
fn a_robot_follows_its_path_past_its_shapes() {
    let mut simulator = robot();
    assert_eq!(simulator.scan(0).unwrap().len(), 0);
    let crate_ahead = ShapeParams {
        center: [6.0, 0.0, 1.73],
        ..Default::default()
    };
    simulator.add_shape(&crate_ahead).unwrap();
    assert!(simulator.scan(0).unwrap().len() > 60);

    let path = [[1.0, 0.0, f64::NAN], [4.0, 0.0, 0.0]];
    simulator.set_path(&path).unwrap();
    assert_eq!(simulator.duration(), 1.5);
    assert_eq!(simulator.mount().unwrap()[0][3], 0.5);
    assert_eq!(simulator.pose_at(0.75).unwrap()[0][3], 3.0);
    assert!((simulator.odometry(20).unwrap()[0][3] - 4.5).abs() < 1e-12);
}

#[test]
fn a_scene_file_is_read_or_its_bad_line_named() {
    let scratch = Scratch::new("scene");
    let (mut simulator, path) = (robot(), scratch.0.join("scene.txt"));
    fs::write(&path, "waypoint 0 0\nwaypoint 8 0\n").unwrap();
    simulator.read_scene(&path).unwrap();
    assert_eq!(simulator.duration(), 4.0);
    fs::write(&path, "\nbox 1\n").unwrap();
    assert_fails(simulator.read_scene(&path), ErrorKind::Format, "line 2");
}

#[test]
fn a_car_that_starts_at_rest_has_an_imu_and_passes_cars() {
    let params = SimulatorParams {
        sway: 0.0,
        ..Default::default()
    };
    let mut simulator = Simulator::new(&params).unwrap();
    simulator.set_speeds(&[[0.0, 0.0], [2.0, 8.0]]).unwrap();
    assert!((simulator.pose(20).unwrap()[0][3] - 8.0).abs() < 1e-9);
    let reading = simulator.imu(200).unwrap();
    assert_eq!(reading.nanoseconds, 1_000_000_000);
    assert!((reading.acceleration[0] - 7.5).abs() < 0.3);
    assert!(simulator.cars(0).unwrap().len() > 3);

    let scratch = Scratch::new("imu");
    let mut recorder = lidarreg::Recorder::new(scratch.0.join("imu.mcap")).unwrap();
    let mount = simulator.imu_mount().unwrap();
    recorder
        .add_static_transform("lidar", "imu", &mount, 0)
        .unwrap();
    recorder
        .add_imu("/imu", &reading.acceleration, &reading.angular_velocity, 0)
        .unwrap();
    let looped = recorder.add_static_transform("imu", "imu", &mount, 0);
    assert_fails(looped, ErrorKind::Argument, "its own parent");
}
