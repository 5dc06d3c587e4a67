use crate::{assert_fails, simulator, Scratch};
use lidarreg::{ErrorKind, Localizer, LocalizerState, OccupancyGrid, Scene};
use std::fs;

#[test]
fn a_sensor_is_found_in_a_cloud() {
    let mut simulator = simulator(Scene::Room);
    let mut localizer = Localizer::new(&simulator.scan(0).unwrap(), &Default::default()).unwrap();
    let mut add = |scan| localizer.add(&simulator.scan(scan).unwrap(), None, None);
    assert_eq!(add(2).unwrap().state, LocalizerState::Confirming);
    add(3).unwrap();
    let result = add(4).unwrap();
    let way = simulator.pose(4).unwrap()[0][3] - simulator.pose(0).unwrap()[0][3];
    assert!(result.trusted && (result.T_map_sensor[0][3] - way).abs() < 0.05);
    assert_eq!(
        localizer.local_map().unwrap().len() as i64,
        result.map_points
    );
}

#[test]
fn a_floor_plan_is_read_and_takes_no_imu() {
    let folder = Scratch::new("plan");
    let path = folder.0.join("map.yaml");
    fs::write(&path, "image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\n").unwrap();
    fs::write(folder.0.join("map.pgm"), "P2 3 2 1 0 0 0 0 1 1").unwrap();
    let plan = OccupancyGrid::read(&path).unwrap();
    assert_eq!(plan.cells(), [100, 0, 0, 100, 100, 100]);
    let params = Default::default();
    let made = Localizer::in_floor_plan(&plan, &params).unwrap();
    for mut localizer in [made, Localizer::open(&folder.0, &params).unwrap()] {
        localizer.reset(None).unwrap();
        let refused = localizer.add_imu(0.0, [0.0; 3], [0.0; 3]);
        assert_fails(refused, ErrorKind::State, "takes no IMU");
    }
}
