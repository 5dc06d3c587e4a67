use crate::{assert_fails, street_scan};
use lidarreg::{crop, sample, voxel_downsample, Cloud, ErrorKind, Pipeline, PipelinePreset};
use lidarreg::{CropParams, SampleParams, IDENTITY};

#[test]
fn a_pipeline_equals_its_filters_called_in_turn() -> lidarreg::Result<()> {
    let near = CropParams {
        max_range: 20.0,
        ..Default::default()
    };
    let (scan, tenth) = (street_scan(0), SampleParams::default());
    let cropped = crop(&scan, &near, None)?;
    let sampled = sample(&cropped.cloud, &tenth, None)?;
    let thinned = voxel_downsample(&sampled.cloud, &Default::default(), None)?;

    let mut pipeline = Pipeline::new(&Default::default())?;
    assert_fails(pipeline.trace(), ErrorKind::State, "run it first");
    pipeline
        .add_crop(&near)?
        .add_sample(&tenth)?
        .add_voxel(&Default::default())?;
    let kept: Vec<_> = thinned
        .kept
        .iter()
        .map(|&i| cropped.kept[sampled.kept[i]])
        .collect();
    assert_eq!(pipeline.run(&scan)?.kept, kept);
    assert_eq!(pipeline.stage_result(1)?.points, sampled.result.points);
    let removed_by = pipeline.trace()?.removed_by;
    let left: Vec<_> = (0..scan.len()).filter(|&i| removed_by[i] < 0).collect();
    assert_eq!(left, kept);
    Ok(())
}

#[test]
fn every_stage_can_be_added_and_run() -> lidarreg::Result<()> {
    let mut pipeline = Pipeline::new(&Default::default())?;
    pipeline
        .add_transform(&IDENTITY)?
        .add_preset(PipelinePreset::Urban)?
        .add_statistical(&Default::default())?
        .add_radius(&Default::default())?
        .add_dbscan(&Default::default())?
        .add_ground(&Default::default())?
        .add_keep_ground(&Default::default())?;
    let names = "transform ground dbscan voxel statistical radius dbscan ground keep-ground";
    assert_eq!(pipeline.stages().join(" "), names);
    let mut out = Cloud::new()?;
    let result = pipeline.run_into(&street_scan(0), &mut out)?;
    assert_eq!(result.points as usize, out.len());
    Ok(())
}
