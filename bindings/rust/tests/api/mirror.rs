use crate::assert_fails;
use lidarreg::*;
use std::collections::HashSet;
use std::fs;
use std::path::Path;

fn code_in(folder: &Path) -> String {
    let read = |path: &Path| match fs::read_to_string(path) {
        Ok(text) => text,
        Err(_) => code_in(path),
    };
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| read(&entry.unwrap().path())).collect()
}

fn names_in(code: &str) -> HashSet<&str> {
    let lines = code.lines().filter(|line| !line.trim().starts_with("//"));
    let words = lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.collect()
}

#[test]
fn every_c_function_has_a_safe_caller() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (raw, safe) = (code_in(&root.join("sys/src")), code_in(&root.join("src")));
    let declarations = raw.split("pub fn ").skip(1);
    let functions: HashSet<_> = declarations.filter_map(|d| d.split('(').next()).collect();
    assert!(functions.contains("lr_registration_align"));
    let unused = &functions - &names_in(&safe);
    assert!(unused.is_empty(), "wrap these in src/: {unused:?}");
}

#[test]
fn the_crate_has_the_version_of_the_library() {
    assert_eq!(version(), env!("CARGO_PKG_VERSION"));
    assert!(["portable", "neon", "avx2", "avx512"].contains(&simd_name().unwrap()));
}

#[test]
fn defaults_come_from_the_library() {
    let params = RegistrationParams::default();
    assert_eq!((params.method, params.threads), (Method::Gicp, 1));
    assert_eq!(params.time_budget, f64::INFINITY);
    assert!(params.downsample && params.lock.is_empty());
}

#[test]
fn params_reach_c_and_come_back_unchanged() {
    let params = RegistrationParams {
        method: Method::PlaneIcp,
        downsample: false,
        lock: DofFlags::Z | DofFlags::RX,
        voxel_size: 0.25,
        ..Default::default()
    };
    let raw = params.to_raw();
    assert_eq!(raw.size as usize, std::mem::size_of_val(&raw));
    assert_eq!((raw.method, raw.downsample), (sys::LR_METHOD_PLANE_ICP, 0));
    assert_eq!((raw.lock, raw.voxel_size), (12, 0.25));
    assert_eq!(RegistrationParams::from(&raw), params);
}

#[test]
fn values_from_a_newer_library_are_kept() {
    let mut raw = RegistrationParams::default().to_raw();
    raw.method = 999;
    raw.lock = sys::LR_DOF_X | 1 << 30;
    let params = RegistrationParams::from(&raw);
    assert!(!Method::ALL.contains(&params.method));
    assert_eq!(params.method.to_string(), "unknown");
    assert_eq!(params.lock.to_string(), "x,unknown");
    let back = params.to_raw();
    assert_eq!((back.method, back.lock), (raw.method, raw.lock));
}

#[test]
fn enums_print_and_parse_by_name() {
    assert_eq!("plane-icp".parse(), Ok(Method::PlaneIcp));
    assert_fails("plane".parse::<Method>(), ErrorKind::Argument, "plane-icp");
    for reason in StopReason::ALL {
        assert_eq!(reason.to_string(), reason.name());
        assert_eq!(reason.name().parse(), Ok(*reason));
    }
}

#[test]
fn flags_behave_as_sets() {
    let mut set = DofFlags::X | DofFlags::RZ;
    assert!(set.contains(DofFlags::X) && !set.contains(DofFlags::X | DofFlags::Y));
    assert_eq!(set & (DofFlags::X | DofFlags::Y), DofFlags::X);
    assert_eq!(format!("{set:?}"), "DofFlags(x,rz)");
    assert_eq!("rz, x".parse(), Ok(set));
    set -= DofFlags::X | DofFlags::Y;
    assert_eq!(set, DofFlags::RZ);
    assert_eq!(DofFlags::NONE.to_string().parse(), Ok(DofFlags::NONE));
    assert_fails("x,yaw".parse::<DofFlags>(), ErrorKind::Argument, "\"yaw\"");
}

#[test]
fn handles_and_errors_cross_threads() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Cloud, Field, Rows, KdTree, Neighbors)>();
    shareable::<(Registration, Simulator, Error)>();
}
