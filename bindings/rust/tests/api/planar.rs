use crate::assert_fails;
use lidarreg::*;
use std::ops::ControlFlow;

/// Two scans, and the source's true x and y.
fn pair(scene: Scene) -> (Cloud<'static>, Cloud<'static>, [f64; 2]) {
    let params = SimulatorParams {
        scene,
        sensor: Sensor::Lms511,
        sway: 0.0,
        ..Default::default()
    };
    let mut simulator = Simulator::new(&params).unwrap();
    let pose = simulator.pose(10).unwrap();
    let (source, target) = (simulator.scan(10).unwrap(), simulator.scan(0).unwrap());
    (source, target, [pose[0][3], pose[1][3]])
}

#[test]
fn a_pair_is_aligned_with_no_guess_and_scored() {
    let (source, target, [x, y]) = pair(Scene::Hallway);
    let found = register_2d(&source, &target, None, &Default::default()).unwrap();
    let T = found.T_target_source;
    assert!(found.trusted && (T[0][2] - x).hypot(T[1][2] - y) < 0.03);

    let mut registration = Registration2d::new(&Default::default()).unwrap();
    assert_fails(registration.score(&source, &T), ErrorKind::State, "target");
    registration.set_target(&target).unwrap();
    assert_eq!(registration.score(&source, &T).unwrap().rmse, found.rmse);
    registration.set_progress(|_, _| ControlFlow::Break(()));
    assert_fails(registration.align(&source, None), ErrorKind::Cancelled, "");
}

#[test]
fn a_corridor_has_one_weak_direction() {
    let (source, target, _) = pair(Scene::Corridor);
    let guess = [[1.0, 0.0, 0.5], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let found = register_2d(&source, &target, Some(&guess), &Default::default()).unwrap();
    assert_eq!(found.weak_directions().len(), 1);
    assert!((found.T_target_source[0][2] - 0.5).abs() < 0.01);
}
