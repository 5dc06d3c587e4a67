//! Builds the C library with its own Makefile, or finds one that is already built.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs, os::unix};

/// What `make` needs of the repository.
const SOURCES: [&str; 5] = ["Makefile", "lidarreg.h", "make", "pkgconfig", "src"];

/// The variables that `make` takes from the environment, besides the compiler.
const SETTINGS: [&str; 8] = [
    "BLAS_LIBS",
    "CFLAGS",
    "CPPFLAGS",
    "CXX",
    "CXXFLAGS",
    "LIBKDTREE",
    "LZF_SOURCE",
    "RECORDING_LIBRARIES",
];

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let result = match setting("LIDARREG_LIB_DIR") {
        Some(folder) => link_existing(Path::new(&folder), &out),
        None => build(&out.join("c")),
    };
    if let Err(message) = result {
        eprintln!("error: {message}");
        process::exit(1);
    }
}

fn setting(name: &str) -> Option<String> {
    println!("cargo:rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

fn link_existing(folder: &Path, out: &Path) -> Result<(), String> {
    if !folder.is_absolute() || !folder.join("liblidarreg.so").exists() {
        return Err(format!(
            "LIDARREG_LIB_DIR must be the absolute path of a folder with liblidarreg.so, got {}",
            folder.display()
        ));
    }
    // `cargo run` and `cargo test` tell the loader only of folders under the target folder.
    let link = out.join("lib");
    fs::remove_file(&link).ok();
    unix::fs::symlink(folder, &link).map_err(|e| format!("cannot make {}: {e}", link.display()))?;
    println!("cargo:rustc-link-search=native={}", link.display());
    println!("cargo:rustc-link-lib=dylib=lidarreg");
    Ok(())
}

fn build(copy: &Path) -> Result<(), String> {
    copy_sources(copy)?;
    for name in SETTINGS {
        setting(name);
    }
    let jobs = env::var("NUM_JOBS").unwrap_or_else(|_| "1".into());
    let mut make = Command::new("make");
    // At level 0 the Makefile would choose the number of jobs itself.
    make.current_dir(copy)
        .env_remove("MAKEFLAGS")
        .env("MAKELEVEL", "1");
    make.args(["-j", &jobs, "BUILD=build"]);
    make.args(["build/liblidarreg.a", "build/lidarreg.pc"]);
    make.args(compiler()?.map(|cc| format!("CC={cc}")));
    run(&mut make)?;

    let built = copy.join("build");
    println!("cargo:rustc-link-search=native={}", built.display());
    println!("cargo:rustc-link-lib=static=lidarreg");
    let package = fs::read_to_string(built.join("lidarreg.pc")).map_err(|e| e.to_string())?;
    let private = package
        .lines()
        .filter_map(|line| line.strip_prefix("Libs.private:"));
    for flag in private.flat_map(str::split_whitespace) {
        if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo:rustc-link-lib={library}");
        } else if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo:rustc-link-search=native={folder}");
        }
    }
    Ok(())
}

/// In a copy, `make` sees only relative paths, so blanks in Cargo's folders do no harm.
fn copy_sources(copy: &Path) -> Result<(), String> {
    let root = Path::new("../../..");
    if !root.join("lidarreg.h").exists() {
        return Err(
            "this copy of lidarreg-sys has no C sources: install the C library, and set \
                    LIDARREG_LIB_DIR to its folder"
                .into(),
        );
    }
    fs::remove_dir_all(copy).ok();
    fs::create_dir(copy).map_err(|e| format!("cannot make {}: {e}", copy.display()))?;
    let sources = SOURCES.map(|name| root.join(name));
    for source in &sources {
        println!("cargo:rerun-if-changed={}", source.display());
    }
    run(Command::new("cp").arg("-R").args(sources).arg(copy))
}

/// The C compiler for Cargo's target, by the variables that other crates read too.
fn compiler() -> Result<Option<String>, String> {
    let target = env::var("TARGET").unwrap_or_default();
    let own = format!("CC_{}", target.replace('-', "_"));
    let cc = setting(&own).or_else(|| setting("CC"));
    if cc.is_none() && env::var("HOST").ok().as_ref() != Some(&target) {
        return Err(format!(
            "to build for {target}, set {own} to its C compiler"
        ));
    }
    Ok(cc)
}

fn run(command: &mut Command) -> Result<(), String> {
    let name = command.get_program().to_string_lossy().into_owned();
    let output = command
        .output()
        .map_err(|e| format!("cannot run {name}, which must be installed: {e}"))?;
    if !output.status.success() {
        let log = String::from_utf8_lossy(&output.stderr);
        return Err(format!("the C library did not build:\n{log}"));
    }
    Ok(())
}
