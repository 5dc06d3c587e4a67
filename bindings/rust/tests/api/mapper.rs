use crate::{assert_fails, Scratch};
use lidarreg::{ErrorKind, Mapper, Sensor, Simulator, SimulatorParams};

fn new_mapper() -> Mapper {
    Mapper::new(&Default::default(), &Default::default()).unwrap()
}

fn drive(mapper: &mut Mapper, sensor_y: f64) {
    let params = SimulatorParams {
        sensor: Sensor::Vlp16,
        sensor_y,
        ..Default::default()
    };
    let mut simulator = Simulator::new(&params).unwrap();
    for scan in 0..4 {
        let cloud = simulator.scan(scan).unwrap();
        let time = Some(0.1 * scan as f64);
        assert!(mapper.add(&cloud, time, None).unwrap().trusted);
    }
}

#[test]
fn a_stored_map_is_extended_by_a_later_drive() {
    let (mut first, mut later) = (new_mapper(), new_mapper());
    first.set_imu_mount(None).unwrap();
    first.add_imu(0.0, [0.0, 0.0, 9.8], [0.0; 3]).unwrap();
    drive(&mut first, 0.0);
    assert!(!first.imu_calibration().unwrap().determined);
    let folder = Scratch::new("stored-map");
    assert_fails(later.load(&folder.0), ErrorKind::Format, "not a stored map");
    first.save(&folder.0).unwrap();
    later.load(&folder.0).unwrap();
    assert_eq!(later.poses().unwrap(), first.poses().unwrap());
    assert_eq!(later.times().unwrap()[1], 0.1);

    drive(&mut later, 1.0);
    later.end_drive().unwrap();
    later.optimize().unwrap();
    assert_eq!(later.drives().unwrap()[1].group, 0);
    assert_eq!(later.loops().unwrap().len(), 1);
    assert!((later.poses().unwrap()[4][1][3] - 1.0).abs() < 0.02);
    assert!(later.map().unwrap().len() >= first.map().unwrap().len());
}
