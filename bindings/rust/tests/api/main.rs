//! The safe crate, as its users see it. One program, because linking is most of the time.
#![allow(non_snake_case)]

mod algorithms;
mod calibrate;
mod cloud;
mod clusters;
mod descriptors;
mod files;
mod ground;
mod localizer;
mod mapper;
mod mapper_2d;
mod mirror;
mod multiway;
mod odometry;
mod packaging;
mod pipeline;
mod planar;
mod pose_graph;
mod progress;
mod ranges;
mod recording;
mod register;
mod simulate;
mod trajectory;

use lidarreg::{Cloud, Error, ErrorKind, Result, Scene, Sensor, Simulator, SimulatorParams};
use std::fmt::Debug;
use std::path::PathBuf;
use std::{env, fs, process};

fn simulator(scene: Scene) -> Simulator {
    let params = SimulatorParams {
        scene,
        sensor: Sensor::Vlp16,
        ..Default::default()
    };
    Simulator::new(&params).unwrap()
}

fn street_scan(scan: u32) -> Cloud<'static> {
    simulator(Scene::Street).scan(scan).unwrap()
}

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error: Error = result.unwrap_err();
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.kind(), kind);
}

/// A folder outside the checkout, removed on drop.
struct Scratch(PathBuf);

impl Scratch {
    fn new(name: &str) -> Self {
        let path = env::temp_dir().join(format!("lidarreg-{name}-{}", process::id()));
        fs::create_dir(&path).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.0).ok();
    }
}
