use crate::{assert_fails, simulator, street_scan};
use lidarreg::*;

fn shifted(mut pose: Transform, x: f64, y: f64) -> Transform {
    pose[0][3] += x;
    pose[1][3] += y;
    pose
}

/// Registers a scan to one that was taken 0.3 m behind it and 0.1 m to its right.
fn register_step(
    scene: Scene,
    guess: Option<&Transform>,
    params: &RegistrationParams,
) -> RegistrationResult {
    let mut simulator = simulator(scene);
    let start = simulator.pose(0).unwrap();
    let (target, mut source) = (simulator.scan(0).unwrap(), Cloud::new().unwrap());
    let pose = shifted(start, 0.3, 0.1);
    simulator.scan_into(1, Some(&pose), &mut source).unwrap();
    register(&source, &target, guess, params).unwrap()
}

#[test]
fn a_simulated_step_is_recovered() {
    let result = register_step(Scene::Room, None, &Default::default());
    let truth = shifted(IDENTITY, 0.3, 0.1).concat();
    for (found, truth) in result.T_target_source.concat().iter().zip(truth) {
        assert!((found - truth).abs() < 0.01, "{result:?}");
    }
    assert!(result.trusted && result.doubts.is_empty());
    assert!(result.weak_directions().is_empty());
    assert!(result.confidence > 0.99 && result.min_range == 0.0);
    assert_eq!(result.stop_reason, StopReason::Converged);
}

#[test]
fn a_corridor_is_a_doubt_and_not_an_error() {
    let result = register_step(Scene::Corridor, None, &Default::default());
    assert!(!result.trusted && result.doubts.contains(DoubtFlags::WEAK_DIRECTIONS));
    assert!(!result.doubts.text().is_empty());
    assert!(matches!(result.weak_directions(), [[x, ..], ..] if x.abs() > 0.99));
}

#[test]
fn a_lock_keeps_the_guess() {
    let params = RegistrationParams {
        lock: DofFlags::X | DofFlags::RX | DofFlags::RY | DofFlags::RZ,
        ..Default::default()
    };
    let result = register_step(Scene::Room, Some(&shifted(IDENTITY, 0.31, 0.0)), &params);
    assert!((result.T_target_source[0][3] - 0.31).abs() < 1e-12);
    assert!(result.covariance[0][0] == 0.0 && result.covariance[1][1] > 0.0);
}

#[test]
fn errors_carry_the_message_of_the_library() {
    let params = RegistrationParams {
        voxel_size: -0.5,
        ..Default::default()
    };
    let message = "voxel_size must not be negative, got -0.5";
    assert_fails(Registration::new(&params), ErrorKind::Argument, message);
    let mut registration = Registration::new(&Default::default()).unwrap();
    assert_fails(
        registration.align(&street_scan(0), None),
        ErrorKind::State,
        "target",
    );
}

#[test]
fn a_preset_fills_the_fields_that_are_not_named() {
    let params = RegistrationParams {
        coarse: Coarse::Centroid,
        ..RegistrationParams::preset(Preset::PcaFeatureIcp).unwrap()
    };
    assert_eq!(params.method, Method::FeatureIcp);
    let result = register_step(Scene::Room, None, &params);
    assert_eq!(result.coarse, Coarse::Centroid);
}

#[test]
fn a_transform_is_scored_and_not_changed() {
    let (scan, params) = (street_scan(0), Default::default());
    let same = score(&scan, &scan, &IDENTITY, &params).unwrap();
    assert!(same.trusted && same.overlap == 1.0 && same.rmse < 1e-4);
    let off = score(&scan, &scan, &shifted(IDENTITY, 2.0, 1.0), &params).unwrap();
    assert!(!off.trusted && (off.T_target_source[0][3] - 2.0).abs() < 1e-12);
    assert_eq!(off.stop_reason, StopReason::Scored);
}

#[test]
fn a_pipeline_runs_until_it_is_taken_away() {
    let scan = street_scan(0);
    let mut pipeline = Pipeline::new(&Default::default()).unwrap();
    pipeline.add_preset(PipelinePreset::Urban).unwrap();
    let mut registration = Registration::new(&Default::default()).unwrap();
    let mut points_with = |pipeline| {
        registration.set_pipeline(pipeline).unwrap();
        registration.set_target(&scan).unwrap();
        registration.score(&scan, &IDENTITY).unwrap().source_points
    };
    assert!(points_with(Some(&pipeline)) < points_with(None));
}
