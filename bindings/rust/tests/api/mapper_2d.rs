use crate::{assert_fails, Scratch};
use lidarreg::{ErrorKind, Mapper2d, OccupancyGrid, Scene, Sensor, Simulator, SimulatorParams};
use std::fs;
use std::ops::ControlFlow;

#[test]
fn a_drive_becomes_poses_and_a_floor_plan() {
    let params = SimulatorParams {
        scene: Scene::Room,
        sensor: Sensor::Lms511,
        sway: 0.0,
        ..Default::default()
    };
    let mut simulator = Simulator::new(&params).unwrap();
    let mut mapper = Mapper2d::new(&Default::default()).unwrap();
    for scan in 0..8 {
        let cloud = simulator.scan(scan).unwrap();
        let result = mapper.add(&cloud, None, None).unwrap();
        assert!(result.trusted && result.weak_directions().is_empty());
    }
    mapper.optimize().unwrap();
    let (poses, truth) = (mapper.poses().unwrap(), simulator.pose(7).unwrap());
    assert_eq!((poses.len(), mapper.scan_count()), (8, 8));
    assert!((poses[7][0][3] - truth[0][3]).hypot(poses[7][1][3] - truth[1][3]) < 0.02);

    let grid = OccupancyGrid::new(&mapper, &Default::default(), None).unwrap();
    let layout = grid.layout();
    let [column, row] = layout.origin.map(|at| (-at / layout.cell_size) as usize);
    assert_eq!(grid.cells()[row * layout.width as usize + column + 5], 0);
    let folder = Scratch::new("map");
    grid.write(folder.0.join("room.yaml")).unwrap();
    assert!(fs::read(folder.0.join("room.pgm")).unwrap().len() > grid.cells().len());

    let mut refuse = |_: &str, _: f64| ControlFlow::Break(());
    let cancelled = OccupancyGrid::new(&mapper, &Default::default(), Some(&mut refuse));
    assert_fails(cancelled, ErrorKind::Cancelled, "drawing");
}
