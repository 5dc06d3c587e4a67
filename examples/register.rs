//! Registers two simulated scans of a street, and compares the result with the truth.
//!
//!     cd bindings/rust && cargo run --example register

use lidarreg::{Registration, RegistrationParams, Simulator, SimulatorParams};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let mut simulator = Simulator::new(&SimulatorParams::default())?;
    let target = simulator.scan(0)?;
    let source = simulator.scan(1)?;

    let mut registration = Registration::new(&RegistrationParams {
        threads: 2,
        ..Default::default()
    })?;
    registration.set_target(&target)?;
    let result = registration.align(&source, None)?;
    if !result.trusted {
        return Err(format!("not trusted: {}", result.doubts.text()).into());
    }
    println!("{} after {} steps", result.stop_reason, result.iterations);
    println!("T_target_source:");
    for row in result.T_target_source {
        println!("{row:9.5?}");
    }

    // Either way into the world's frame should put the source's sensor in the same place.
    let found = source.transformed(&result.T_target_source)?;
    let found = found.transformed(&simulator.pose(0)?)?.viewpoint();
    let truth = simulator.pose(1)?;
    let squares = (0..3).map(|axis| (found[axis][3] - truth[axis][3]).powi(2));
    println!("error: {:.1} mm", 1000.0 * squares.sum::<f64>().sqrt());
    Ok(())
}
